import type { Command } from "commander";

/** The flags whose values `readRoster` takes as its options. */
export function addRosterOptions(command: Command): Command {
  return command
    .option("--id-column <column>", "the class list's column of ids: a header, or a number from 1")
    .option("--name-column <columns>", "its column of names, or several joined by +")
    .option("--email-column <column>", "its column of email addresses")
    .option("--roster-sheet <sheet>", "its sheet, in a workbook that has several")
    .option("--roster-encoding <encoding>", "its encoding, when that is neither Unicode nor Windows-1252");
}
