import { quote } from '@pohpp/core';
import type { Source } from '../text/source';

const SKIPPED = /(?:\s+|\/\/.*|\/\*[^]*?\*\/|^#.*)/my;
const MARK = /--|->|[{}[\];,=:+]/y;
/** DOT takes all beyond ASCII for letters, but a word processor's spaces, dashes, arrows and quotes are never meant as such. */
const LETTERS = String.raw`A-Za-z_\u0080-\u009f\u00a1-\u1fff\u200c-\u200d\u2019\u2030-\u218f\u2200-\u2211\u2213-\u27ef\u2800-\u2fff\u3001-\uffff`;
const NUMERAL = String.raw`-?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?(?![\w.])`;
const PLAIN = new RegExp(`[${LETTERS}][\\d${LETTERS}]*|${NUMERAL}`, 'y');

/** The words of a text in Graphviz's DOT language: marks, and IDs that are plain, quoted or in angle brackets. */
export class DotWords {
  readonly #source: Source;
  #end = 0;
  /** The present word, without its quotes. */
  word = '';
  kind: 'mark' | 'plain' | 'quoted' | 'end' = 'end';
  offset = 0;

  constructor(source: Source) {
    this.#source = source;
    this.#advance();
  }

  /** Whether the present word is this mark or keyword. */
  is(word: string): boolean {
    return this.kind !== 'quoted' && this.word.toLowerCase() === word;
  }

  /** Passes the present word if it is this mark or keyword, and says whether it did. */
  take(word: string): boolean {
    const found = this.is(word);
    if (found) this.#advance();
    return found;
  }

  /** Passes an ID, which must be there. Quoted parts may be joined by `+`. */
  id(what: string): string {
    let id = '';
    do {
      if (this.kind === 'mark' || this.kind === 'end') this.expected(what);
      id += this.word;
      this.#advance();
    } while (this.take('+'));
    return id;
  }

  expected(what: string): never {
    return this.fail(`Expected ${what}, but found ${this.kind === 'end' ? 'the end of the file' : quote(this.word)}.`);
  }

  fail(detail: string): never {
    return this.#source.fail(detail, this.offset);
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#end;
    const found = pattern.exec(this.#source.text)?.[0];
    this.#end += found?.length ?? 0;
    return found;
  }

  #advance(): void {
    const { text } = this.#source;
    while (this.#match(SKIPPED));
    this.offset = this.#end;
    const first = text[this.#end];
    if (first === undefined) [this.kind, this.word] = ['end', ''];
    else if (first === '"' || first === '<') [this.kind, this.word] = ['quoted', this.#enclosed(first)];
    else {
      const mark = this.#match(MARK);
      this.kind = mark ? 'mark' : 'plain';
      this.word =
        mark ??
        this.#match(PLAIN) ??
        this.fail(
          `Unexpected ${quote(/\S*/.exec(text.slice(this.offset, this.offset + 40))![0])}. Write an edge as -- or ->, and put names in straight double quotes.`,
        );
    }
  }

  #enclosed(opening: string): string {
    const { text } = this.#source;
    let at = this.offset + 1;
    for (let depth = 1; depth > 0; at++) {
      const mark = text[at] ?? this.fail(`This ${opening} is never closed.`);
      if (opening === '<') depth += Number(mark === '<') - Number(mark === '>');
      else if (mark === '\\') at++;
      else if (mark === '"') depth = 0;
    }
    this.#end = at;
    const inside = text.slice(this.offset + 1, at - 1);
    return opening === '<'
      ? inside
      : inside.replace(/\\[^]/g, (pair) => (pair === '\\"' ? '"' : pair === '\\\n' ? '' : pair));
  }
}
