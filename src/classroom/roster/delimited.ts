import { CsvError, parse } from "csv-parse/sync";
import { InputError } from "../../support/errors.js";
import { headingOf } from "./headings.js";
import { commonest, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, type Row, tooLarge, widthOf } from "./rows.js";

/** When two fit equally well the first wins, because names hold commas. */
const DELIMITERS = ["\t", ";", ",", "|"];
const SAMPLE_LINES = 200;
const SAMPLE_WIDTH = 500;

/** CSV or TSV, whatever its separator. */
export function readDelimited(source: string, file: string): { rows: Row[]; delimiter: string } {
  if (/^\s*(<[!?a-z][^@\n]*>|[[{]\s*["[{])/i.test(source.slice(0, 500))) {
    throw new InputError("This is a web page, XML or JSON, not a table.", "Save the list as CSV or xlsx.", { file });
  }
  const declared = /^"?sep=(.)"?[,;\t]*(?=\n)/i.exec(source);
  const text = source.slice(declared?.[0].length ?? 0);
  const delimiter = declared?.[1] ?? delimiterOf(text);
  const bare = withoutEmptyRows(text, delimiter, file);
  const rows: Row[] = [];
  let line = 1;
  const keep = (cells: string[], { lines: end }: { lines: number }): null => {
    const row = { line: end - cells.join("").split("\n").length + 1, cells };
    line = end + 1;
    if (widthOf(row) > MAX_COLUMNS) throw tooLarge(file);
    if (widthOf(row) > 0) rows.push(row);
    return null;
  };
  try {
    const lenient = {
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      ltrim: text.includes(`${delimiter} "`) && delimiter !== "\t",
    };
    parse(bare, { delimiter, record_delimiter: "\n", ...lenient, on_record: keep });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const remedy = 'Close it, or write a quote inside a cell twice: "".';
    throw new InputError("A quote that opens here is never closed.", remedy, { file, line });
  }
  return { rows, delimiter };
}

/** A spreadsheet saves as `;;;` the empty rows that were once formatted. They keep their lines, and count for no limit. */
function withoutEmptyRows(text: string, delimiter: string, file: string): string {
  const bare = text.replace(/(?<![^\n])[ \t,;]+(?![^\n])/g, "");
  let [rows, cells] = [0, 0];
  for (const [line] of bare.matchAll(/[^\n]+/g)) {
    cells += line.split(delimiter, MAX_CELLS + 1).length;
    if (++rows > MAX_ROWS || cells > MAX_CELLS) throw tooLarge(file);
  }
  return bare;
}

/** The separator that reveals the most known headers or, failing that, splits the most lines alike. */
function delimiterOf(text: string): string {
  const lines = text.split("\n", SAMPLE_LINES).map((line) => line.slice(0, SAMPLE_WIDTH));
  const fits = DELIMITERS.map((delimiter) => {
    const unquoted = (line: string) => line.replace(/"[^"]*"/g, (quoted) => quoted.replaceAll(delimiter, " "));
    const rows = lines.map((line) => unquoted(line).split(delimiter)).filter((cells) => cells.length > 1);
    const headers = Math.max(0, ...rows.map((cells) => cells.filter(headingOf).length));
    return { delimiter, fit: (headers > 1 ? headers * SAMPLE_LINES : 0) + commonest(rows.map((r) => r.length)).count };
  });
  return fits.reduce((best, next) => (next.fit > best.fit ? next : best)).delimiter;
}
