module blocks (input clk, input en, input rn, input [1:0] a, output y);
  wire [1:0] data, held;
  GATE gate (.CK(clk), .EN(en), .GCK(gated));
  RAM ram (.CK(clk), .addr({a[1], held[0]}), .dout(data));
  FF2 pair (.CK(gated), .RN(rn), .D0(data[0]), .D1(data[1]), .Q0(held[0]), .Q1(held[1]));
  TBUF first (.A(held[1]), .EN(en), .Y(y));
  TBUF second (.A(a[0]), .EN(rn), .Y(y));
endmodule
