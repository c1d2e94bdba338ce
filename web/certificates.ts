// The downloads of a certificate. It is made only when it is asked for, by proving the document again.
import type { Result } from 'libdd';
import { Client } from './client.js';
import { element } from './dom.js';
import type { CertificateReply, CertificateRequest, ProveRequest } from './messages.js';

/** The claims before the wanted one are proved again too, so the timeout is no longer than this one needs. */
const LEAST_SECONDS = 2;
const TIMES_THE_PROOF = 5;

export class Certificates {
  readonly #client = new Client<CertificateRequest, CertificateReply>(
    () => new Worker(new URL('./certificate-worker.ts', import.meta.url), { type: 'module' }),
    (message) => this.#pending?.replaceChildren(`No certificate: ${message}`),
  );
  /** What was made for each result, so that it stays when the list is drawn again. */
  readonly #lines = new Map<Result, HTMLElement>();
  readonly #urls: string[] = [];
  #pending: HTMLElement | undefined;
  #request: ProveRequest | undefined;

  /** Forgets those of the last document. */
  start(request: ProveRequest): void {
    this.#client.cancel();
    this.#lines.clear();
    for (const url of this.#urls.splice(0)) URL.revokeObjectURL(url);
    this.#request = request;
  }

  /** Adds the button to an item's heading, if the result is a proof for every width. */
  offer(result: Result, index: number, item: HTMLElement): void {
    if (result.verdict !== 'proved' || result.width !== undefined) return;
    const button = element('button', 'quiet', 'certificate');
    item.querySelector('.verdict')?.before(button);
    item.append(this.#lines.get(result) ?? '');
    button.addEventListener('click', () => {
      this.#pending?.remove();
      this.#lines.get(result)?.remove();
      const line = (this.#pending = element('p', 'certificate', 'Making the certificate…'));
      line.role = 'status';
      this.#lines.set(result, item.appendChild(line));
      const timeout = LEAST_SECONDS + (TIMES_THE_PROOF * result.ms) / 1000;
      this.#client.send({ ...(this.#request as ProveRequest), index, timeout }, (reply) => {
        this.#pending = undefined;
        line.replaceChildren(...this.#linksFor(result, reply));
      });
    });
  }

  #linksFor({ name, line }: Result, certificate: CertificateReply): (Node | string)[] {
    if (!certificate) return ['This proof has none: it needed no induction, or the time ran out.'];
    const [model, witness] = (['model', 'witness'] as const).map((part) => {
      const link = element('a', '', part);
      this.#urls.push(
        (link.href = URL.createObjectURL(new Blob([certificate[part]], { type: 'text/plain' }))),
      );
      link.download = `${name ?? `line-${line}`}.${part}.aag`;
      return link;
    });
    // A model with no inputs and no latches.
    const caveat = /^aag 0 /.test(certificate.model)
      ? ' The claim needs no induction, so they are empty.'
      : '';
    return [
      'Download the ',
      model,
      ' and its ',
      witness,
      ', for ',
      element('code', '', 'libdd check'),
      '.',
      caveat,
    ];
  }
}
