import { readFileSync } from "node:fs";
import { Ajv, type SchemaObject } from "ajv";
import { InputError } from "../support/errors.js";
import { own } from "../support/json.js";

/** A kind of JSON file that parsedrill writes and reads back. */
export interface StoredFormat {
  /** `parsedrill-<name>/<version>` */
  readonly format: string;
  readonly schema: SchemaObject;
  /** What to do about a damaged file. */
  readonly remedy: string;
}

/** The schema of an object. It may have other fields, which a later release of the same format can add. */
export function objectOf(required: Record<string, object>, optional: Record<string, object> = {}): SchemaObject {
  return { type: "object", required: Object.keys(required), properties: { ...required, ...optional } };
}

export function arrayOf(items: object): SchemaObject {
  return { type: "array", items };
}

export const TEXT = { type: "string" };
export const NUMBER = { type: "number" };

const ajv = new Ajv({ meta: false, validateSchema: false, code: { optimize: false } });

/** Undefined when there is no such file. */
export function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

export class NewerFormatError extends InputError {}

export function damaged(file: string, cause: string, { remedy }: StoredFormat): InputError {
  return new InputError(`This file is damaged: ${cause}.`, remedy, { file });
}

/** Undefined when there is no such file. */
export function readStored<T>(file: string, stored: StoredFormat): T | undefined {
  const bytes = readIfPresent(file);
  if (!bytes) return undefined;
  let value: unknown;
  try {
    value = JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    throw damaged(file, `it is not valid JSON (${(error as Error).message.replace(/\s+/g, " ")})`, stored);
  }
  const found = String(own(value, "format"));
  const [name, version] = stored.format.split("/");
  if (found.startsWith(`${name}/`) && Number.parseFloat(found.slice(name.length + 1)) > Number(version)) {
    throw new NewerFormatError(
      `A newer version of parsedrill wrote this file: its format is ${found}, and this version reads ${stored.format}.`,
      "Upgrade parsedrill. Nothing was changed.",
      { file },
    );
  }
  if (found !== stored.format) throw damaged(file, `its "format" is not "${stored.format}"`, stored);
  const validate = ajv.compile(stored.schema);
  if (validate(value)) return value as T;
  const [{ instancePath, message }] = validate.errors ?? [];
  throw damaged(file, `${instancePath || "it"} ${message}`, stored);
}

/** JSON in which each item of the lists named in `byLine` takes one line: short for a large class, and easy to search. */
export function* storedText(value: object, byLine: readonly string[]): Generator<string> {
  let separator = "{\n";
  for (const [key, field] of Object.entries(value).filter(([, field]) => field !== undefined)) {
    yield `${separator}  ${JSON.stringify(key)}: `;
    separator = ",\n";
    if (byLine.includes(key) && field.length > 0) {
      for (const [index, item] of field.entries()) yield `${index === 0 ? "[" : ","}\n    ${JSON.stringify(item)}`;
      yield "\n  ]";
    } else yield JSON.stringify(field);
  }
  yield "\n}\n";
}
