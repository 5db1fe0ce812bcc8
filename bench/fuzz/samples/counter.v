`timescale 1ns / 1ps
module half (input a, b, output s, c);
  HALF h (.A(a), .B(b), .S(s), .C(c));
endmodule

(* top *)
module counter (clk, reset, enable, count, \odd[0] );
  input clk, reset, enable;
  output [2:0] count;
  output \odd[0] ;
  reg [2:0] state;
  wire [2:0] next, carry;
  supply1 high;

  half h0 (state[0], high, next[0], carry[0]);
  half h1 (.a(state[1]), .b(carry[0]), .s(next[1]), .c(carry[1]));
  xor #1 (next[2], state[2], carry[1]);
  INV i (.A(next[0]), .Y(\odd[0] ));
  assign count = enable ? {state[2:1], state[0]} : {3{1'b0}}, carry[2] = &state | ~^next;

  always @(posedge clk)
    if (reset) state <= 3'b000;
    else if (enable) state <= next;
endmodule
