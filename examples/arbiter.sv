// A round-robin arbiter for two requests. Its registers have a reset, and no initial values.
module arbiter (input clk, input rst_n, input [1:0] request, output reg [1:0] grant);
  reg turn;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) {grant, turn} <= 0;
    else begin
      grant <= request == 2'b11 ? 2'b01 << turn : request;
      turn <= turn ^ &request;
    end

  always @* one_at_a_time: assert (grant != 2'b11);
endmodule
