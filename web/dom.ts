// Elements are made, never parsed from strings, so that a user's text stays text.

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = '',
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function byId(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}

export function selectById(id: string): HTMLSelectElement {
  return byId(id) as HTMLSelectElement;
}

export function radio(name: string, value: string): HTMLInputElement {
  return document.querySelector(`input[name=${name}][value=${value}]`) as HTMLInputElement;
}
