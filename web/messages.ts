// What the page and its workers say to each other.
import type { Certificate, EngineName, Format, Result } from 'libdd';

export interface ProveRequest {
  readonly input: string | Uint8Array;
  readonly format: Format | undefined;
  readonly everyWidth: boolean;
  readonly noUndef: boolean;
  readonly every: string | undefined;
  readonly engine: EngineName;
}

export interface CertificateRequest extends ProveRequest {
  /** Which of the document's results. */
  readonly index: number;
  readonly timeout: number;
}

export type CertificateReply = Certificate | undefined;

export type ProveReply =
  | { readonly results: readonly Result[] }
  | { readonly notice: string }
  /** Why the library does not take the request's options. Nothing follows. */
  | { readonly refusal: string }
  /** All the results are in. The engines' times follow. */
  | { readonly finished: true }
  /** No time if the engine cannot run here. */
  | { readonly engine: EngineName; readonly ms: number | undefined };

export type View = 'canonical' | 'tentative' | 'compare' | 'instance';

export interface PictureRequest {
  readonly text: string;
  readonly view: View;
  readonly chosen: readonly string[];
}

export interface PictureReply {
  /** The functions that can be drawn, and the two that were. */
  readonly names: readonly string[];
  readonly chosen: readonly string[];
  readonly svg?: string;
  readonly problem?: string;
}

/** `last` says that the worker is free again. */
export interface Envelope<Reply> {
  readonly reply: Reply;
  readonly last: boolean;
}
