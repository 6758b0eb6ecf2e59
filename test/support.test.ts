import { expect, test } from "vitest";
import { memoize } from "../src/support/collections.js";

test("a remembered result belongs to one object and one function, and leaves the object as it was", () => {
  let calls = 0;
  const [first, second] = [memoize(() => ++calls), memoize(() => ++calls)];
  const key = { a: 1 };
  expect([first(key), first(key), second(key), first({ ...key }), first(Object.freeze({}))]).toEqual([1, 1, 2, 3, 4]);
  expect(Reflect.ownKeys(key)).toEqual(["a"]);
});
