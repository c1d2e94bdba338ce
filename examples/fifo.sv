// The bookkeeping of a FIFO with four places.
module fifo (input clk, input push, input pop, output full, output empty);
  reg [1:0] head = 0, tail = 0;
  reg [2:0] count = 0;

  assign full = count == 4;
  assign empty = count == 0;

  always @(posedge clk) begin
    head <= head + push;
    tail <= tail + pop;
    count <= count + push - pop;
  end

  wire [1:0] distance = head - tail;
  always @* begin
    assume (!(push && full) && !(pop && empty));
    bounded: assert (count <= 4);
    consistent: assert (distance == count[1:0]);
    // Wrong: the pointers also meet when it is full.
    meet_when_empty: assert ((head == tail) == empty);
  end
endmodule
