// The one way in for text.

export function readText(input: string | Uint8Array): string {
  const text = typeof input === 'string' ? input : new TextDecoder().decode(input);
  return text.replace(/\r\n?/g, '\n');
}
