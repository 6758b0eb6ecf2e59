import PDFDocument from "pdfkit";
import type { Document } from "../document/blocks.js";
import type { Fonts } from "./fonts.js";
import { layOut } from "./layout.js";
import { paint } from "./paint.js";
import { PAPER_SIZES } from "./theme.js";

function open({ title, subtitle, language }: Document, fontLayoutCache: boolean): PDFKit.PDFDocument {
  return new PDFDocument({
    autoFirstPage: false,
    // No default font: loading Helvetica would cost more than drawing a page.
    font: "",
    fontLayoutCache,
    lang: language,
    displayTitle: true,
    pdfVersion: "1.4",
    // A fixed date makes the same document the same bytes.
    info: { Title: subtitle ? `${title} – ${subtitle}` : title, Creator: "parsedrill", CreationDate: new Date(0) },
  });
}

function addPage(pdf: PDFKit.PDFDocument, { paper }: Document): void {
  const previous = pdf.page as PDFKit.PDFPage | null;
  pdf.addPage({ size: [...PAPER_SIZES[paper]], margin: 0 });
  // That page is now written. pdfkit needs only its number, but would hold on to all its parts until the end.
  if (previous) Object.assign(previous.dictionary, { data: {} });
}

/** What pdfkit has written since it was last asked. It writes at once, so there is nothing to wait for. */
function drain(pdf: PDFKit.PDFDocument): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  for (let piece = pdf.read(); piece; piece = pdf.read()) pieces.push(piece as Buffer);
  return pieces;
}

/** The same document and fonts always give the same bytes. */
export async function renderPdf(document: Document, fonts: Fonts): Promise<Uint8Array> {
  const pdf = open(document, true);
  for (const page of await layOut(document, fonts)) {
    addPage(pdf, document);
    for (const { slice } of page) if (slice.bookmark) pdf.outline.addItem(slice.bookmark);
    paint(pdf, page, fonts);
  }
  pdf.end();
  return Buffer.concat(drain(pdf));
}

/**
 * Many documents as one file for a two-sided printer: each starts on a front side, and has a bookmark.
 * The file is handed to `append` as it is made, so pass a generator and one document is in memory at a time.
 * With no document, nothing is written.
 */
export async function renderPrintFile(
  documents: Iterable<Document> | AsyncIterable<Document>,
  fonts: Fonts,
  append: (piece: Uint8Array) => void,
): Promise<void> {
  let pdf: PDFKit.PDFDocument | undefined;
  for await (const document of documents) {
    // pdfkit's own memory of words has no bound, and every student brings new ones.
    pdf ??= open(document, false);
    const pages = await layOut(document, fonts);
    for (const [index, page] of pages.entries()) {
      addPage(pdf, document);
      if (index === 0) pdf.outline.addItem(document.footer);
      paint(pdf, page, fonts);
    }
    if (pages.length % 2 === 1) addPage(pdf, document);
    for (const piece of drain(pdf)) append(piece);
  }
  if (!pdf) return;
  pdf.end();
  for (const piece of drain(pdf)) append(piece);
}
