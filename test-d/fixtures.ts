import type { Dataset, Decimal } from "typed-dataset";

export type Flight = { origin: string; dest: string; count: number; delay: number | null };
export type Airport = { iata: string; state: string | null };
export type Order = {
  id: bigint;
  size: "S" | "M" | "L";
  price: Decimal;
  placed: Date;
  paid: boolean | null;
  tags: string[];
  stock: Record<string, number>;
  address: { city: string; geo: { lat: number } | null };
  items: { sku: string; units: number }[];
};

export declare const flights: Dataset<Flight>;
export declare const airports: Dataset<Airport>;
export declare const orders: Dataset<Order>;

/** The row type of a Dataset, as a value. */
export declare function row<T>(dataset: Dataset<T>): T;
