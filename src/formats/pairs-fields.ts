// The fields of one line of a pairs file, as people and spreadsheets write them.

const [COMMA, SEMICOLON, TAB, OPEN, CLOSE, HASH, QUOTE] = [...',;\t()#"'].map((char) => char.charCodeAt(0));

/** A tab that only indents, or pads a comma or a semicolon, is a space. */
function separatesAt(line: string, at: number): boolean {
  return /^\s*[^\s,;]/.test(line.slice(at, at + 100)) && line.search(/\S/) < at;
}

function withoutQuotes(line: string, start: number, end: number): [number, number] {
  const [whole, before = '', inside = ''] = /^(\s*")([^"]*)"\s*$/.exec(line.slice(start, end)) ?? [];
  return whole === undefined ? [start, end] : [start + before.length, start + before.length + inside.length];
}

/** The start and the end of each field. The first separator on the line is the only one that counts there. */
export function splitFields(line: string): [number, number][] {
  const fields: [number, number][] = [];
  let [start, depth, separator] = [0, 0, 0];
  let [inQuotes, anyQuotes] = [false, false];
  let at = 0;
  for (; at < line.length; at++) {
    const code = line.charCodeAt(at);
    if (code === OPEN) depth++;
    else if (code === CLOSE) depth--;
    else if (code > SEMICOLON) continue;
    else if (code === QUOTE) [inQuotes, anyQuotes, depth] = [!inQuotes, true, 0];
    else if (inQuotes) continue;
    else if (code === HASH) break;
    else if (
      depth <= 0 &&
      (separator === 0
        ? code === COMMA || code === SEMICOLON || (code === TAB && separatesAt(line, at))
        : code === separator)
    ) {
      fields.push([start, at]);
      [start, separator] = [at + 1, code];
    }
  }
  fields.push([start, at]);
  // A row that starts with empty cells, in a file with tabs.
  if (separator === TAB) for (let lead = 0; line[lead] === '\t'; lead++) fields.unshift([lead, lead]);
  return anyQuotes ? fields.map(([from, to]) => withoutQuotes(line, from, to)) : fields;
}
