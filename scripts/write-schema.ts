import { writeFileSync } from "node:fs";
import { ASSIGNMENT_SCHEMA } from "../src/assignment/schema.js";

writeFileSync("schema/assignment.schema.json", `${JSON.stringify(ASSIGNMENT_SCHEMA, null, 2)}\n`);
