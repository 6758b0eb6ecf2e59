/** Printable ASCII from `(` on, without `<`, so that nothing in it can end a script element. */
const DIGITS = "()*+,-./0123456789:;=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}~";

/** Five characters for four bytes, where base 64 would take a sixteenth more. The last group is padded with zeros. */
export function toBase85(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 4) {
    let group = 0;
    for (let byte = 0; byte < 4; byte++) group = group * 256 + (bytes[at + byte] ?? 0);
    for (let digit = 4; digit >= 0; digit--) text += DIGITS[Math.floor(group / 85 ** digit) % 85];
  }
  return text;
}

/** White space is skipped, since mail and editors rewrap long lines. */
export function fromBase85(wrapped: string): Uint8Array {
  const text = wrapped.replace(/\s/g, "");
  const view = new DataView(new ArrayBuffer(Math.ceil(text.length / 5) * 4));
  for (let at = 0; at < text.length; at += 5) {
    let group = 0;
    for (let digit = 0; digit < 5; digit++) group = group * 85 + DIGITS.indexOf(text[at + digit]);
    view.setUint32((at / 5) * 4, group);
  }
  return new Uint8Array(view.buffer);
}
