export {
  elementsAt,
  elementsOf,
  hasElements,
  keepElements,
  ownersOf,
  placesOf,
  positionsOf,
  presentOffsets,
  quantify,
} from "./elements";
export { extremeElements, findElements, sortElements } from "./order";
