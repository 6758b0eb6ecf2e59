import { range } from "../../support/collections.js";
import type { ClassStudent, ListedStudent } from "../class-folder.js";
import { studentFinder } from "../student-ids.js";

/** A class list set against the students who already have a sheet. */
interface Enrolment {
  /** In the order of the list, each under the id that the class already knows them by. */
  readonly listed: readonly ListedStudent[];
  readonly dropped: readonly ClassStudent[];
  /** Ids that lost their leading zeros or changed case: as listed now, and as known. */
  readonly respelt: readonly (readonly [string, string])[];
}

/** `001`, `002`... The width never changes, so a larger count later keeps the same ids. */
export function numberedStudents(count: number): ListedStudent[] {
  return range(count, 1).map((number) => ({ id: String(number).padStart(3, "0"), name: "" }));
}

export function enrol(list: readonly ListedStudent[], known: readonly ClassStudent[]): Enrolment {
  const knownIds = new Set(known.map(({ id }) => id));
  const listedIds = new Set(list.map(({ id }) => id));
  const absent = new Set(known.filter(({ id }) => !listedIds.has(id)));
  const findAbsent = studentFinder([...absent]);
  const respelt: [string, string][] = [];
  const listed = list.map((student) => {
    const same = knownIds.has(student.id) ? undefined : findAbsent(student.id);
    // With another name as well, it is another person.
    if (!same || (same.name && student.name && same.name !== student.name) || !absent.delete(same)) return student;
    respelt.push([student.id, same.id]);
    return { ...student, id: same.id };
  });
  return { listed, dropped: [...absent], respelt };
}
