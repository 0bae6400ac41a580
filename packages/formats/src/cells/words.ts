// What a single cell looks like, whatever table it is in.

export const FRACTION = /^[+-]?\d+ ?\/ ?0*[1-9]\d*$/;
/** Hours, minutes and perhaps seconds, as spreadsheets show a length of time. */
export const CLOCK_DURATION = /^(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?$/;

const YES = /^(?:y|yes|true|t|1|x|✓|✔\ufe0f?|☑|✅|ja|j|oui|s[ií]|wahr|vrai)$/i;
const NO = /^(?:n|no|false|f|0|☐|nein|nee|non|falsch|faux)$/i;

/** Whether a cell is written as a number, under some decimal mark. */
export function looksNumeric(cell: string): boolean {
  return /^[-+−]?[.,]?\d[\d.,'’ \u00a0\u2009\u202f]*(?:[eE][+-]?\d+)?$/.test(cell) || FRACTION.test(cell);
}

export function looksLikeCost(cell: string): boolean {
  return looksNumeric(cell) || CLOCK_DURATION.test(cell);
}

/** The words of programs for a value that they lack. The arc may exist all the same. */
export const UNKNOWN_COST = /^(?:null|none|na|nan|#?n\/a)$/i;

/** Whether a cell among the costs says that there is no arc, or no cost for it. */
export function isNoArc(cell: string): boolean {
  return cell === '' || /^(?:[-–—]+|x|∞|inf|infinity)$/i.test(cell) || UNKNOWN_COST.test(cell);
}

/** Whether a cell could stand inside a matrix. */
export function isEntry(cell: string): boolean {
  return looksLikeCost(cell) || isNoArc(cell);
}

/** Whether a cell in a column of rules says that its row has none. */
export function isNothing(cell: string): boolean {
  return /^(?:[-–—]*|none|null|nan|na|n\/a|any ?time|any|all day)$/i.test(cell);
}

/** A tick as true, its opposite or a blank as false, and anything else as undefined. */
export function yesOrNo(cell: string): boolean | undefined {
  return YES.test(cell) ? true : NO.test(cell) || isNothing(cell) ? false : undefined;
}

/** A name without its letter case and its spacing. */
export function folded(name: string): string {
  return name.toLowerCase().replace(/\s+/g, ' ');
}

/** Whether cells are the whole numbers from the first of them up. */
export function countsUp(cells: readonly string[]): boolean {
  return cells.every((cell, i) => /^\d+$/.test(cell) && Number(cell) === Number(cells[0]) + i);
}

export function areDistinct(cells: readonly (string | undefined)[]): boolean {
  return new Set(cells.filter(Boolean)).size === cells.length;
}
