import { proveEach } from 'libdd';
import type { CertificateReply, CertificateRequest, Envelope } from './messages.js';

function certify({
  input,
  format,
  everyWidth,
  noUndef,
  every,
  index,
  timeout,
}: CertificateRequest): CertificateReply {
  let at = 0;
  for (const result of proveEach(input, { format, everyWidth, noUndef, every, timeout, certificate: true }))
    if (at++ === index) return result.verdict === 'proved' ? result.certificate : undefined;
  return undefined;
}

addEventListener('message', ({ data }: MessageEvent<CertificateRequest>) =>
  postMessage({ reply: certify(data), last: true } satisfies Envelope<CertificateReply>),
);
