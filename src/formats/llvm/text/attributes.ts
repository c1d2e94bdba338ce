// Every attribute and kind of metadata in the LangRef: obeyed, harmless, or refused.
import { quote } from '../../source.js';
import type { Attributes, Literal, Range } from '../syntax.js';
import { isLabel, keyOf, unescaped } from './lexer.js';
import type { Scanner } from './scanner.js';

const words = (...lists: string[]): Set<string> => new Set(lists.join(' ').split(' '));

/** Kept as marks. These say how a value is passed, so two calls must agree on them, as on a calling convention. */
const PASSING = words('signext zeroext noext inreg returned');
const CONVENTION = /^(?:cc\d*|\w+cc|\w+_(?:vector_pcs|kernel|device|func)|aarch64_sme_\w+|amdgpu_\w+)$/;
export const isConvention = (mark: string): boolean => CONVENTION.test(mark);
export const isOfPassing = (mark: string): boolean => PASSING.has(mark) || isConvention(mark);

/** Some marks of a function and of its parameters, or of a call and of its arguments, as one text. */
export function spelt(holders: readonly Attributes[], keeps: (mark: string) => boolean): string {
  return holders.map(({ marks }) => (marks ? [...marks].filter(keeps).sort().join(' ') : '')).join();
}

/** Kept as marks. Each rules out something that a function might do, as does each part of `memory(…)`. */
export const PROMISES = words(
  'nounwind willreturn mustprogress nofree nosync norecurse nocallback speculatable nocreateundeforpoison',
);
/** Kept as marks, for a function or a call alone. */
const OF_FUNCTIONS = words('noreturn builtin nobuiltin convergent returns_twice');

/** They put code of the machine's own into the function. */
const REFUSED = words('naked prologue');

const HARMLESS = words(
  // For the linker and the loader.
  'private internal external extern_weak available_externally linkonce linkonce_odr weak weak_odr common appending',
  'dso_local dso_preemptable default hidden protected dllimport dllexport unnamed_addr local_unnamed_addr',
  'section partition comdat addrspace prefix nonlazybind jumptable',
  // For pointers, floats, scalable vectors, exceptions and coroutines, each of which is refused where it is used.
  'align alignstack allocalign allockind allocptr allocsize byref byval captures dead_on_return dead_on_unwind',
  'dereferenceable dereferenceable_or_null elementtype inalloca initializes nest noalias nocapture nonnull',
  'null_pointer_is_valid preallocated sret swiftasync swifterror swiftself writable gc personality uwtable',
  'nofpclass strictfp denormal_fpenv noimplicitfloat NNaN nnan ninf nsz arcp contract afn reassoc fast',
  'vscale_range presplitcoroutine coro_elide_safe coro_only_destroy_when_complete',
  // They steer the optimiser, and change nothing that the function does.
  'alwaysinline noinline inlinehint flatten nooutline cold hot minsize optsize optnone optdebug optforfuzzing',
  'noduplicate nomerge nodivergencesource immarg',
  // They steer the making of machine code, and its instrumentation.
  'noredzone nocf_check noprofile skipprofile fn_ret_thunk_extern hybrid_patchable safestack shadowcallstack',
  'ssp sspreq sspstrong speculative_load_hardening disable_sanitizer_instrumentation nosanitize_bounds',
  'nosanitize_coverage sanitize_address sanitize_hwaddress sanitize_memory sanitize_memtag sanitize_thread sanitize_type',
  'sanitize_numerical_stability sanitize_realtime sanitize_realtime_blocking sanitize_alloc_token',
);

const HARMLESS_METADATA = words(
  // For debuggers, profiles, sanitisers and the linker.
  'dbg DIAssignID annotation srcloc heapallocsite prof unpredictable irr_loop memprof callsite make.implicit nosanitize',
  'func_sanitize type kcfi_type callee_type section_prefix associated absolute_symbol exclude pcsections implicit.ref',
  'vcall_visibility alloc_token inline_history',
  // For memory, floats, loops and indirect calls, each of which is refused where it is used.
  'tbaa tbaa.struct alias.scope noalias noalias.addrspace nontemporal invariant.load invariant.group nonnull align',
  'dereferenceable dereferenceable_or_null nofree captures mmra llvm.access.group llvm.mem.parallel_loop_access',
  'llvm.preserve.access.index coro.outside.frame fpmath nofpclass llvm.loop callees callback',
);

/** Without pointers, no function can reach `argmem`. */
export const PLACES = ['other', 'inaccessiblemem', 'errnomem', 'target_mem0', 'target_mem1'];
/** Alive2's names for places, and the older attributes, as what `memory(…)` would hold. */
const SPELLINGS = new Map(Object.entries({ globals: 'other', errno: 'errnomem', nothrow: 'nounwind' }));
const OLD_MEMORY = new Map<string, Record<string, string>>([
  ['readnone', {}],
  ['argmemonly', {}],
  ['readonly', { '': 'read' }],
  ['writeonly', { '': 'write' }],
  ['inaccessiblememonly', { inaccessiblemem: 'readwrite' }],
  ['inaccessiblemem_or_argmemonly', { inaccessiblemem: 'readwrite' }],
]);

/** The marks for what may be done to each place. The empty name stands for all that are not named. */
export function memoryMarks(access: Readonly<Record<string, string>>): string[] {
  return PLACES.flatMap((place) =>
    ['read', 'write'].flatMap((way) =>
      (access[place] ?? access[''] ?? '').includes(way) ? [] : `no ${way} of ${place}`,
    ),
  );
}

const KNOWN = new Set([
  'noundef',
  'range',
  'memory',
  'nothrow',
  ...HARMLESS,
  ...PASSING,
  ...PROMISES,
  ...OF_FUNCTIONS,
  ...REFUSED,
  ...OLD_MEMORY.keys(),
]);

export const isAttribute = (word: string): boolean => KNOWN.has(word) || isConvention(word);

export function mark(holder: Attributes, marks: Iterable<string> = []): void {
  for (const each of marks) (holder.marks ??= new Set()).add(each);
}

/** Gives `holder` the attributes of `other` too. */
export function merge(holder: Attributes, other: Attributes): void {
  mark(holder, other.marks);
  if (other.ranges) holder.ranges = [...(holder.ranges ?? []), ...other.ranges];
}

function memory(scanner: Scanner): string[] {
  const access: Record<string, string> = {};
  scanner.list('(', () => {
    const at = scanner.start;
    const named = isLabel(scanner.token) || scanner.peek() === ':' ? scanner.next().replace(':', '') : '';
    const place = SPELLINGS.get(named) ?? named;
    scanner.skip(':');
    if (place && place !== 'argmem' && !PLACES.includes(place))
      throw scanner.unread(`the memory ${quote(place)}`, at);
    if (!/^(?:none|read|write|readwrite)$/.test(scanner.token))
      throw scanner.expected('`none`, `read`, `write` or `readwrite`');
    access[place] = scanner.next();
  });
  return memoryMarks(access);
}

/** A constant with its type, of which nothing is needed. */
function skipConstant(scanner: Scanner): void {
  const skipPart = (): unknown => scanner.skipBrackets('[{<') || scanner.next();
  skipPart();
  while (scanner.skipBrackets() || scanner.skip('*') || scanner.skip('addrspace'));
  if (/^(?:c|no_cfi|dso_local_equivalent)$/.test(scanner.token)) scanner.next();
  skipPart();
  while (
    scanner.skipBrackets() ||
    (/^(?:inbounds|inrange|nuw|nsw|nusw)$/.test(scanner.token) && scanner.next())
  );
}

export function bounds(scanner: Scanner, isTypedTwice: boolean): [Literal, Literal] {
  const at = scanner.start;
  const { kind, lanes, text } = scanner.type();
  if (kind !== 'integer') throw scanner.source.error('the bounds of a range are integers', at);
  const low = scanner.literal(lanes[0]);
  scanner.take(',');
  if (isTypedTwice && scanner.type().text !== text)
    throw scanner.source.error('the bounds of a range have one type', at);
  const high = scanner.literal(lanes[0]);
  if (low.value === high.value && low.value !== 0n)
    throw scanner.source.error('the bounds of a range must differ', at);
  return [low, high];
}

/** Reads the attributes that stand here into `holder`, which is a value, or else a function or a call with its result. */
export function readAttributes<Holder extends Attributes>(
  scanner: Scanner,
  holder: Holder,
  isValue = false,
): Holder {
  let hasRange = false;
  for (;;) {
    const { token, start } = scanner;
    if (token[0] === '"' && token.length > 1 && !isLabel(token)) {
      // Any other string is for the target machine, and the LangRef gives it no bearing on integers.
      const key = unescaped(scanner.next().slice(1, -1));
      if (key.startsWith('no-builtin')) mark(holder, [key]);
      if (scanner.skip('=')) scanner.next();
    } else if (!isValue && /^#\d+$/.test(token)) {
      readGroup(scanner, holder);
    } else if (!isAttribute(token)) {
      return holder;
    } else if (token === 'range') {
      if (hasRange) throw scanner.unread('a second `range`');
      scanner.next();
      merge(holder, { ranges: [scanner.list('(', () => bounds(scanner, false)).slice(0, 1)] });
      hasRange = true;
    } else if (HARMLESS.has(scanner.next()) || (isValue && OLD_MEMORY.has(token))) {
      if (token === 'personality' || token === 'prefix') skipConstant(scanner);
      else if (
        scanner.skip('=') ||
        (!scanner.skipBrackets() && /^(?:align|section|partition|gc)$/.test(token))
      )
        scanner.next();
    } else if (REFUSED.has(token)) {
      throw scanner.unread(`the attribute ${quote(token)}`, start);
    } else if (isValue && token !== 'noundef' && token !== 'nofree' && !PASSING.has(token)) {
      throw scanner.source.error(`${quote(token)} is an attribute of a function, and not of a value`, start);
    } else if (token === 'memory') {
      if (holder.marks?.has(token)) throw scanner.unread('a second `memory`', start);
      mark(holder, [token, ...memory(scanner)]);
    } else if (isConvention(token)) {
      const name = token === 'cc' ? `cc${scanner.count()}` : token;
      scanner.skipBrackets();
      if (name !== 'ccc' && name !== 'cc0') mark(holder, [name]);
    } else {
      const access = OLD_MEMORY.get(token);
      mark(holder, access ? memoryMarks(access) : [SPELLINGS.get(token) ?? token]);
    }
  }
}

function readGroup(scanner: Scanner, holder: Attributes): void {
  const key = keyOf(scanner.next());
  const group = scanner.noted(key);
  if (!group)
    return void scanner.reading.notices.add(`no line gives the attributes ${quote(key)}, so there are none`);
  group.take('{');
  group.nested(() => readAttributes(group, holder));
  if (!group.is('}')) throw unknownAttribute(group);
}

export function unknownAttribute(scanner: Scanner): Error {
  return scanner.expected('an attribute that the LangRef has');
}

function readRange(scanner: Scanner): Range {
  const at = scanner.start;
  scanner.take('!');
  const key = scanner.is('{') ? undefined : keyOf(`!${scanner.next()}`);
  const list = key === undefined ? scanner : scanner.noted(key);
  if (!list)
    throw scanner.source.error(`no line gives this range, as \`${key} = !{i32 0, i32 33}\` would`, at);
  if (list !== scanner) void (list.skip('distinct'), list.take('!'));
  const range = list.list('{', () => bounds(list, true));
  if (range.length === 0) throw scanner.source.error('a range has two bounds or more', at);
  return range;
}

/** Reads one attachment, such as `!dbg !1`. Only a call may have one that means something, and is given as `call`. */
export function readMetadata(scanner: Scanner, call?: Attributes): void {
  const at = scanner.start;
  if (!/^!./.test(scanner.token)) throw scanner.expected('metadata, such as `!dbg !1`');
  const kind = unescaped(scanner.next().slice(1));
  if (kind === 'range' || kind === 'noundef') {
    if (!call) throw scanner.unread(`${quote(`!${kind}`)} on what is no call`, at);
    if (kind === 'range' && call.marks?.has(kind)) throw scanner.unread('a second `!range`', at);
    mark(call, [kind]);
    if (kind === 'range') return merge(call, { ranges: [readRange(scanner)] });
  } else if (!HARMLESS_METADATA.has(kind)) {
    scanner.reading.assumes.add(
      `the metadata ${quote(`!${kind}`)}, which the LangRef does not have, means nothing`,
    );
  }
  if (scanner.token[0] !== '!') throw scanner.expected('metadata, such as `!1`');
  if (scanner.next() !== '!') scanner.skipBrackets();
  else if (!scanner.skipBrackets('{')) scanner.count();
}
