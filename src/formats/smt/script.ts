// The commands of an SMT-LIB script. Each `check-sat` is the claim that the assertions in force cannot all hold.
import { claimOf } from '../../words/terms/cone.js';
import { type Claim, widthsOf } from '../../words/terms/terms.js';
import { BOOL, describeSum, integer, namesIn, plus, sumOf } from '../../words/terms/widths.js';
import { attempt, InputError, located, quote, Source } from '../source.js';
import { failedTask, type Model, type Notify, type Task, type WordProblem } from '../task.js';
import { boundsOf, leastValues } from './bounds.js';
import { applyOperator } from './operators.js';
import { type Declaration, errorResponse, modelResponse, valuesResponse, written } from './responses.js';
import { isNumeral, type SExpression, sExpressions } from './s-expression.js';
import { type Macro, TermReader } from './terms.js';
import { outside, type Value } from './values.js';

/** What `pop` restores. */
interface Level {
  /** The conjunction of the assertions. */
  readonly asserted: Value;
  readonly declared: { readonly last: Declaration; readonly before: Level['declared'] } | undefined;
  /** A command failed, so what is in force is not known. */
  readonly error: InputError | undefined;
}

/** What a command prints, once the check before it has its answer. */
type Response = (model: Model | undefined) => string[];

const SILENT = /^(?:set-(?:logic|info|option)|get-(?:info|option))$/;
/** These change what is asserted, so the last check's model is no longer one. */
const OUTDATING = /^(?:assert|push|pop|reset(?:-assertions)?)$/;

class Script {
  readonly tasks: Task[] = [];
  /** The least value of each `Int` that a check lets be less than 1, by the place of its name. */
  readonly wanted = new Map<number, bigint>();
  readonly #integers = new Map<Value, number>();
  readonly #reader: TermReader;
  readonly #start: Level;
  #level: Level;
  /** `count` is how many levels one `push` made. */
  readonly #pushed: { level: Level; undoLength: number; count: number }[] = [];
  readonly #undo: (() => void)[] = [];
  readonly #unreported: InputError[] = [];
  #globalDeclarations = false;
  /** What follows the last result, or before the first what comes ahead of it. */
  #responses: Response[] = [];
  #hasModel = false;

  constructor(
    private readonly source: Source,
    private readonly notify: Notify,
    private readonly least: ReadonlyMap<number, bigint> = new Map(),
  ) {
    this.#reader = new TermReader(source, (name, value) => this.#defineSymbol(name, value));
    this.#level = this.#start = {
      asserted: { sort: 'Bool', term: this.#reader.table.truth(true) },
      declared: undefined,
      error: undefined,
    };
  }

  read(): Task[] {
    for (const command of sExpressions(this.source)) {
      const outcome = command instanceof InputError ? command : attempt(() => this.#command(command));
      if (outcome === 'exit') break;
      if (!(outcome instanceof InputError)) continue;
      this.#unreported.push(outcome);
      this.#level = { ...this.#level, error: this.#level.error ?? outcome };
    }
    this.#report(this.#unreported.length);
    if (this.tasks.length === 0)
      for (const respond of this.#responses) respond(undefined).forEach((line) => this.notify(line));
    return this.tasks;
  }

  #report(count: number): void {
    for (const error of this.#unreported.splice(0, count)) this.#add(failedTask(error));
  }

  #add(task: Task): void {
    const before = this.tasks.length === 0 ? this.#responses.flatMap((respond) => respond(undefined)) : [];
    const responses: Response[] = (this.#responses = []);
    this.#hasModel = false;
    this.tasks.push({
      ...task,
      solver: { before, after: (model) => responses.flatMap((respond) => respond(model)) },
    });
  }

  #command({ items: [head, ...operands], at, text }: SExpression): 'exit' | undefined {
    if (head?.kind !== 'symbol')
      throw this.source.error(
        `expected a command, such as \`(assert …)\`, but found ${quote(JSON.stringify(text || '(').slice(1, -1))}`,
        at,
      );
    const reader = this.#reader;
    const expect = (form: string, count: number, ...lists: number[]): void => {
      if (operands.length !== count || lists.some((i) => operands[i].kind !== 'list'))
        throw this.source.error(`expected \`(${head.text} ${form})\``, at);
    };
    const [first, second, third, fourth] = operands;
    if (OUTDATING.test(head.text)) this.#hasModel = false;
    try {
      switch (head.text) {
        case 'declare-const':
          expect('name sort', 2);
          return this.#declare(first, reader.sort(second));
        case 'declare-fun':
          expect('name (sort …) sort', 3, 1);
          return this.#declare(
            first,
            second.items.length === 0
              ? reader.sort(third)
              : outside(reader.table, `the uninterpreted function ${quote(first.text)}`, first.at),
          );
        case 'define-const':
          expect('name sort term', 3);
          return this.#defineFunction(first, [], second, third);
        case 'define-fun':
          expect('name ((name sort) …) sort term', 4, 1);
          return this.#defineFunction(first, second.items, third, fourth);
        case 'define-sort':
          expect('name () sort', 3, 1);
          return second.items.length === 0
            ? this.#define(reader.sorts, first, reader.sort(third))
            : undefined;
        case 'assert':
          expect('term', 1);
          this.#level = { ...this.#level, asserted: this.#assuming([first]) };
          return undefined;
        case 'check-sat':
          expect('', 0);
          return this.#check(this.#level.asserted, at);
        case 'check-sat-assuming':
          expect('(term …)', 1, 0);
          return this.#check(this.#assuming(first.items), at);
        case 'push':
        case 'pop':
          if (first && (operands.length > 1 || !isNumeral(first))) expect('numeral', -1);
          return head.text === 'push'
            ? this.#push(Number(first?.text ?? 1))
            : this.#pop(Number(first?.text ?? 1), at);
        case 'echo':
          if (operands.length !== 1 || first.text[0] !== '"' || first.kind !== 'literal')
            return void this.notify('`echo` needs one string');
          return void this.#responses.push(() => [first.text]);
        case 'get-model':
          return this.#getModel(at);
        case 'get-value':
          return this.#getValue(operands, at);
        case 'exit':
          return 'exit';
        default:
          return this.#other(head, operands);
      }
    } catch (error) {
      throw located(error, this.source, at);
    }
  }

  #noModel(at: number): string[] {
    return [
      errorResponse(
        `line ${this.source.lineAt(at)}: there is no model here; ask straight after a \`check-sat\` that is \`sat\``,
      ),
    ];
  }

  #getModel(at: number): undefined {
    const { declared } = this.#level;
    this.#responses.push(
      this.#hasModel
        ? (model) => (model ? modelResponse(listed(declared), model) : [])
        : () => this.#noModel(at),
    );
  }

  /** It changes nothing, so an error in it spoils no check. */
  #getValue([list, more]: readonly SExpression[], at: number): undefined {
    const reader = this.#reader;
    const hasModel = this.#hasModel;
    const asked = attempt(() => {
      if (more || !list?.items.length) throw this.source.error('expected `(get-value (term …))`', at);
      return list.items.map((item) => [written(this.source.text, item), reader.term(item)] as const);
    });
    this.#responses.push((model) => {
      if (asked instanceof InputError)
        return [
          errorResponse(`line ${asked.excerpt?.line}, column ${asked.excerpt?.column}: ${asked.message}`),
        ];
      return hasModel && model ? [valuesResponse(reader.table.terms, asked, model)] : this.#noModel(at);
    });
  }

  #other({ text, at }: SExpression, operands: readonly SExpression[]): undefined {
    if (text === 'set-option' && operands[0]?.text === ':global-declarations')
      this.#globalDeclarations = operands[1]?.text === 'true';
    if (text === 'reset' || text === 'reset-assertions') {
      if (text === 'reset') this.#globalDeclarations = false;
      this.#pushed.length = 0;
      this.#restore(this.#start, 0);
    } else if (text.startsWith('get-') && !SILENT.test(text)) {
      this.notify(`${quote(text)} is not answered`);
    } else if (!SILENT.test(text) && text !== 'declare-sort') {
      // It may declare names or constrain them, so nothing that follows can be decided.
      this.#reader.lenient = true;
      this.#hasModel = false;
      this.#level = {
        ...this.#level,
        asserted: outside(this.#reader.table, `the command ${quote(text)}`, at),
      };
    }
  }

  #define<Entry>(names: Map<string, Entry>, { kind, text, at }: SExpression, entry: Entry): undefined {
    if (kind !== 'symbol') throw this.source.error('expected a name', at);
    if (names.has(text) || text === 'true' || text === 'false')
      throw this.source.error(`${quote(text)} is defined already; choose another name`, at);
    names.set(text, entry);
    this.#undo.push(() => names.delete(text));
  }

  #defineSymbol(name: SExpression, meaning: Value | Macro): undefined {
    return this.#define(this.#reader.symbols, name, { meaning, at: name.at });
  }

  #declare(name: SExpression, sort: Value): undefined {
    const { table } = this.#reader;
    const { text } = name;
    let value = sort;
    if (sort.sort === 'Int') {
      // A k that may be 0 is one less than the width that is named `k + 1`.
      const below = integer(1n - (this.least.get(name.at) ?? 1n));
      const width = describeSum(plus({ offset: 0n, counts: [[text || ' ', 1n]] }, below));
      this.#integers.set((value = { ...sort, sum: plus(sumOf(width), below, -1n) }), name.at);
    } else if (sort.sort !== 'outside') value = { ...sort, term: table.input(text, sort.width ?? BOOL) };
    this.#defineSymbol(name, value);
    this.#level = {
      ...this.#level,
      declared: { last: { name: text, sort: value }, before: this.#level.declared },
    };
  }

  #defineFunction(
    name: SExpression,
    list: readonly SExpression[],
    result: SExpression,
    body: SExpression,
  ): undefined {
    const reader = this.#reader;
    const sort = reader.sort(result);
    if (list.length === 0) return this.#defineSymbol(name, reader.ofSort(reader.term(body), sort, body.at));
    const parameters = list.map(({ items, at }) => {
      if (items.length !== 2 || items[0].kind !== 'symbol')
        throw this.source.error('expected `(name sort)`', at);
      return { name: items[0].text, sort: reader.sort(items[1]) };
    });
    const macro: Macro = { parameters, body, at: name.at, expansions: new Map() };
    reader.check(macro, sort);
    return this.#defineSymbol(name, macro);
  }

  #assuming(terms: readonly SExpression[]): Value {
    const reader = this.#reader;
    const values = terms.map((term) => reader.ofSort(reader.term(term), this.#start.asserted, term.at));
    return applyOperator(reader.table, 'and', [this.#level.asserted, ...values], terms[0]?.at ?? 0);
  }

  #push(count: number): undefined {
    if (count > 0) this.#pushed.push({ level: this.#level, undoLength: this.#undo.length, count });
  }

  #pop(count: number, at: number): undefined {
    while (count > 0) {
      const top = this.#pushed.at(-1);
      if (!top) throw this.source.error('this `pop` has no `push` to match', at);
      const taken = Math.min(count, top.count);
      count -= taken;
      if ((top.count -= taken) === 0) this.#pushed.pop();
      this.#restore(top.level, top.undoLength);
    }
  }

  #restore(level: Level, undoLength: number): void {
    this.#level = this.#globalDeclarations ? { ...level, declared: this.#level.declared } : level;
    while (!this.#globalDeclarations && this.#undo.length > undoLength) this.#undo.pop()?.();
  }

  #check(asserted: Value, at: number): undefined {
    const { source } = this;
    const { table } = this.#reader;
    const { error, declared } = this.#level;
    const line = source.lineAt(at);
    // The newest error is this check's result, and any others get results of their own.
    this.#report(this.#unreported.length - (error ? 1 : 0));
    if (error) return void this.#add(failedTask(this.#unreported.pop() ?? error));
    const root = table.not(asserted.term);
    const sorts = (): Value[] => listed(declared).map(({ sort }) => sort);
    const leastIn = ({ terms }: Claim): Map<string, bigint> =>
      leastValues([
        ...boundsOf(
          sorts().flatMap(({ width }) => width ?? []),
          terms,
        ),
        ...(asserted.bounds ?? []),
      ]);
    const integers = this.#integers.size === 0 ? [] : listed(declared).filter(({ sort }) => sort.sum);
    if (integers.some(({ name }) => !sorts().some(({ width }) => width === name))) {
      const least = leastIn(claimOf(table.terms, root));
      for (const { name, sort } of integers) {
        const [place, bound] = [this.#integers.get(sort) as number, least.get(name) ?? 1n];
        if (bound < (this.wanted.get(place) ?? 1n)) this.wanted.set(place, bound);
      }
    }
    const load = (): WordProblem => {
      const claim = claimOf(table.terms, root);
      const widths = widthsOf(claim.terms);
      const names = namesIn(widths);
      const least = names.length > 0 ? leastIn(claim) : undefined;
      const loose = names.find((name) => least?.get(name) !== 1n);
      if (loose === undefined)
        return { kind: 'words', source, claim, width: widths.length === 0 ? 1 : undefined };
      throw source.unknown(
        `the integer ${quote(loose)} is no bit-vector's width and has no bound below, which is outside the fragment that libdd decides`,
        at,
      );
    };
    this.#add({ line, load });
    this.#hasModel = true;
  }
}

function listed(declared: Level['declared']): Declaration[] {
  const list: Declaration[] = [];
  for (; declared; declared = declared.before) list.push(declared.last);
  return list.reverse();
}

export function smtTasks(text: string, notify: Notify): Task[] {
  const script = new Script(new Source(text), notify);
  const tasks = script.read();
  return script.wanted.size === 0
    ? tasks
    : new Script(new Source(text), () => undefined, script.wanted).read();
}
