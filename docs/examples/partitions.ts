// Partitions and caching.
import { sparkPartitionId } from "typed-dataset/functions";
import { routes, session } from "./setup.js";

const ids = session.range(0, 12, 1, 4);
console.log("range:", await ids.getNumPartitions());

// coalesce merges neighbouring partitions without a shuffle.
await ids
  .coalesce(2)
  .select(sparkPartitionId().as("partition"))
  .groupBy("partition")
  .count()
  .orderBy("partition")
  .show();

// repartition shuffles, here so that the rows of one origin are together.
const byOrigin = routes.repartition(5, "origin").sortWithinPartitions("origin", "count");
console.log("repartitioned:", await byOrigin.getNumPartitions());

// The first action fills the cache, and later ones read it.
byOrigin.cache();
console.log("routes:", await byOrigin.count());
console.log("from SFO:", await byOrigin.filter("origin = 'SFO'").count());
byOrigin.unpersist();
