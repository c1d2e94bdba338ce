// The commands of an SMT-LIB script. Each `check-sat` is the claim that the assertions in force cannot all hold.
import { claimOf } from '../../words/terms/cone.js';
import { type Claim, widthsOf } from '../../words/terms/terms.js';
import { BOOL, namesIn, type Width } from '../../words/terms/widths.js';
import { attempt, InputError, located, quote, Source } from '../source.js';
import { failedTask, type Model, type Notify, type Task, type WordProblem } from '../task.js';
import { boundsOf, leastValues, unlessIllSorted } from './bounds.js';
import { IntegerConstants } from './integers.js';
import { applyOperator } from './operators.js';
import { type Declaration, errorResponse, modelResponse, valuesResponse, written } from './responses.js';
import { isNumeral, type SExpression, sExpressions } from './s-expression.js';
import { type Macro, Scope } from './scope.js';
import { TermReader } from './terms.js';
import { outside, type Value } from './values.js';

/** What `pop` restores. */
interface Level {
  /** The conjunction of the assertions. */
  readonly asserted: Value;
  readonly declared: { readonly last: Declaration; readonly before: Level['declared'] } | undefined;
  /** The parametric widths in the sorts of the declarations and definitions. */
  readonly widths: readonly Width[];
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
  readonly #scope: Scope;
  readonly #reader: TermReader;
  readonly #start: Level;
  #level: Level;
  /** `count` is how many levels one `push` made. */
  readonly #pushed: { level: Level; definitions: number; count: number }[] = [];
  readonly #unreported: InputError[] = [];
  #globalDeclarations = false;
  /** Why nothing can be decided, if the cause is a global declaration, which no `pop` takes back. */
  #unread: Value | undefined;
  /** What follows the last result, or before the first what comes ahead of it. */
  #responses: Response[] = [];
  #hasModel = false;

  constructor(
    private readonly source: Source,
    private readonly notify: Notify,
    private readonly integers: IntegerConstants,
  ) {
    this.#scope = new Scope(source);
    this.#reader = new TermReader(source, this.#scope, (sort) => this.#noteWidth(sort));
    this.#level = this.#start = {
      asserted: { sort: 'Bool', term: this.#reader.table.truth(true) },
      declared: undefined,
      widths: [],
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
    if (head.quoted)
      throw this.source.error(
        `with bars, ${quote(head.text)} is a symbol and no command; remove them`,
        head.at,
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
          return this.#declareFunction(
            first,
            [...second.items, third].map((sort) => reader.sort(sort)),
          );
        case 'define-const':
          expect('name sort term', 3);
          return this.#defineFunction(first, [], second, third);
        case 'define-fun':
          expect('name ((name sort) …) sort term', 4, 1);
          return this.#defineFunction(first, second.items, third, fourth);
        case 'define-sort':
          expect('name (name …) sort', 3, 1);
          return this.#scope.defineSort(first, reader.sortDefinition(second.items, third));
        case 'declare-sort':
          if (!first || third || (second && !isNumeral(second))) expect('name numeral', -1);
          return this.#scope.defineSort(first, {
            arity: Number(second?.text ?? 0),
            sort: outside(reader.table, `the sort ${quote(first.text)}`, first.at),
          });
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
      return list.items.map((item) => [written(item), reader.term(item)] as const);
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
    const [first, second] = operands;
    if (text === 'set-option' && first?.kind === 'keyword' && first.text === ':global-declarations')
      this.#globalDeclarations = second?.text === 'true';
    if (text === 'set-logic') this.#scope.logic = first?.text ?? 'ALL';
    if (text === 'reset' || text === 'reset-assertions') {
      if (text === 'reset')
        [this.#globalDeclarations, this.#scope.logic, this.#scope.lenient] = [false, 'ALL', false];
      this.#pushed.length = 0;
      this.#restore(this.#start, 0);
    } else if (text.startsWith('get-') && !SILENT.test(text)) {
      this.notify(`${quote(text)} is not answered`);
    } else if (!SILENT.test(text)) {
      // It may declare names or constrain them, so nothing that follows can be decided.
      this.#scope.lenient = true;
      this.#hasModel = false;
      this.#giveUp(outside(this.#reader.table, `the command ${quote(text)}`, at));
    }
  }

  #giveUp(asserted: Value): void {
    this.#level = { ...this.#level, asserted };
    if (this.#globalDeclarations) this.#unread = asserted;
  }

  /** A width that is beyond the fragment may be less than 1, so no model can be trusted. */
  #noteWidth(sort: Value): void {
    const { widths } = this.#level;
    if (sort.sort === 'outside') this.#giveUp(sort);
    else if (typeof sort.width === 'string' && !widths.includes(sort.width))
      this.#level = { ...this.#level, widths: [...widths, sort.width] };
  }

  /** The last of `sorts` is the result's. */
  #declareFunction(name: SExpression, sorts: readonly Value[]): undefined {
    const what = `the uninterpreted function ${quote(name.text)}`;
    return this.#declare(name, sorts.length === 1 ? sorts[0] : outside(this.#reader.table, what, name.at));
  }

  #declare(name: SExpression, sort: Value): undefined {
    const { table } = this.#reader;
    const { text } = name;
    let value = sort;
    if (sort.sort === 'Int') value = this.integers.declare(name, sort);
    else if (sort.sort !== 'outside') value = { ...sort, term: table.input(text, sort.width ?? BOOL) };
    this.#scope.defineSymbol(name, value);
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
    if (list.length === 0)
      return this.#scope.defineSymbol(name, reader.ofSort(reader.term(body), sort, body.at));
    const faulty = list.find(({ items }) => items.length !== 2);
    if (faulty) throw this.source.error('expected `(name sort)`', faulty.at);
    const parameters = this.#scope
      .bound(list.map(({ items }) => items[0]))
      .map((text, i) => ({ name: text, sort: reader.sort(list[i].items[1]) }));
    const macro: Macro = { parameters, result: sort, body, at: name.at, expansions: new Map() };
    reader.check(macro);
    return this.#scope.defineSymbol(name, macro);
  }

  #assuming(terms: readonly SExpression[]): Value {
    const reader = this.#reader;
    const values = terms.map((term) => reader.ofSort(reader.term(term), this.#start.asserted, term.at));
    return applyOperator(reader.table, 'and', [this.#level.asserted, ...values], terms[0]?.at ?? 0);
  }

  #push(count: number): undefined {
    if (count > 0) this.#pushed.push({ level: this.#level, definitions: this.#scope.size, count });
  }

  #pop(count: number, at: number): undefined {
    while (count > 0) {
      const top = this.#pushed.at(-1);
      if (!top) throw this.source.error('this `pop` has no `push` to match', at);
      const taken = Math.min(count, top.count);
      count -= taken;
      if ((top.count -= taken) === 0) this.#pushed.pop();
      this.#restore(top.level, top.definitions);
    }
  }

  #restore(level: Level, definitions: number): void {
    const { declared, widths } = this.#level;
    if (this.#globalDeclarations) {
      this.#level = { ...level, declared, widths, asserted: this.#unread ?? level.asserted };
    } else {
      [this.#level, this.#unread] = [level, undefined];
      this.#scope.cut(definitions);
    }
  }

  #check(asserted: Value, at: number): undefined {
    const { source } = this;
    const { table } = this.#reader;
    const { error, declared, widths: declaredWidths } = this.#level;
    const line = source.lineAt(at);
    // The newest error is this check's result, and any others get results of their own.
    this.#report(this.#unreported.length - (error ? 1 : 0));
    if (error) return void this.#add(failedTask(this.#unreported.pop() ?? error));
    const root = unlessIllSorted(table, declaredWidths, table.not(asserted.term));
    const leastIn = ({ terms }: Claim): Map<string, bigint> =>
      leastValues([...boundsOf(declaredWidths, terms), ...(asserted.bounds ?? [])]);
    this.integers.lower(
      () => listed(declared).map(({ sort }) => sort),
      declaredWidths,
      () => leastIn(claimOf(table.terms, root)),
    );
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
  const first = new IntegerConstants();
  const tasks = new Script(new Source(text), notify, first).read();
  return first.wanted.size === 0
    ? tasks
    : new Script(new Source(text), () => undefined, new IntegerConstants(first.wanted)).read();
}
