`timescale 1ns/1ps
`default_nettype none
package types;
  typedef enum logic [1:0] {IDLE = 2'd0, RUN = 2'd1, DONE = 2'd2} state_t;
  typedef struct packed { logic valid; logic [3:0] data; } item_t;
  localparam int DEPTH = 4;
endpackage
module fifo #(parameter W = 4, parameter D = types::DEPTH, localparam A = $clog2(D)) (
  input wire clk, input wire rst_n, input wire push, pop, input wire [W-1:0] din, output logic [W-1:0] dout, output logic full, empty);
  logic [W-1:0] mem [D];
  logic [A:0] wp, rp;
  assign full = wp == {~rp[A], rp[A-1:0]};
  assign empty = wp == rp;
  always_ff @(posedge clk or negedge rst_n) begin : ptrs
    if (!rst_n) begin wp <= '0; rp <= '0; end
    else begin
      if (push && !full) wp <= wp + 1'b1;
      if (pop && !empty) rp <= rp + 1'b1;
    end
  end : ptrs
  always_ff @(posedge clk) if (push && !full) mem[wp[A-1:0]] <= din;
  always_comb dout = mem[rp[A-1:0]];
`ifdef FORMAL
  logic [A:0] fill; assign fill = wp - rp;
  always_comb begin
    a_fill: assert (fill <= D) else $error("overflow %d", fill);
    assert (!(full && empty));
  end
  always @(posedge clk) if (rst_n && $past(rst_n) && $past(full) && !$past(pop)) stay: assert (full);
`endif
endmodule : fifo
module top(input wire clk, rst_n, go, input wire [3:0] d, output types::state_t s);
  import types::*;
  state_t next;
  function automatic logic [2:0] ones(input logic [3:0] x);
    ones = 0; for (int i = 0; i < 4; i++) ones += x[i];
  endfunction
  always_comb begin
    next = s;
    unique case (s)
      IDLE: if (go) next = RUN;
      RUN: next = DONE;
      default: next = IDLE;
    endcase
  end
  always_ff @(posedge clk) s <= rst_n ? next : IDLE;
  wire [3:0] q; wire f, e;
  generate for (genvar g = 0; g < 2; g++) begin : ch
    fifo #(.W(4)) u(.clk, .rst_n, .push(go), .pop(s == DONE), .din(d), .dout(), .full(), .empty());
  end endgenerate
  always_comb begin legal: assert (s != 2'd3); few: assert (ones(d) <= 4); reach: assert (s != DONE); end
  (* anyconst *) reg [1:0] k; wire [1:0] any = $anyseq;
  always @* free: assert (k != 2 || any != 1);
  always @(posedge clk) past: assert ($past(go));
endmodule
`default_nettype wire
