// Memories that are too large for BDDs, or whose rows alone tell two states apart.
import { expect, test } from 'vitest';
import { proveAll } from '../../src/index.js';

const resultsOf = (body) =>
  proveAll(`module top(input clk, we, input [7:0] at, from, d); ${body} endmodule`, {
    format: 'verilog',
    timeout: 60,
  });

test('an assertion about one row is inductive with the help of another, and a false one does not help', () => {
  const results = resultsOf(`
    reg [7:0] rows [0:255];
    (* anyconst *) reg [7:0] watched;
    reg [7:0] last, out; reg known = 0, asked = 0;
    always @(posedge clk) begin
      if (we) rows[at] <= d; else out <= rows[from];
      if (we && at == watched) begin last <= d; known <= 1; end
      asked <= !we && known && from == watched;
    end
    always @* begin
      assert (!asked || out == last);
      assert (!asked || out != 77);
      assert (!known || last != 77);
      assert (!known || rows[watched] == last);
    end`);
  expect(results.map(({ verdict, width }) => width ?? verdict)).toEqual(['proved', 3, 2, 'proved']);
});

test('a run that comes back to a state but for a memory is not taken for an endless one', () => {
  const [result] = resultsOf(`
    reg [15:0] taken = 0;
    reg used [0:15];
    initial for (int i = 0; i < 16; i++) used[i] = i > 2;
    always @(posedge clk) used[at[3:0]] <= 1;
    always @* begin assume (!used[at[3:0]]); assert (taken == 0); end`);
  expect([result.verdict, result.vacuous]).toEqual(['proved', 4]);
});
