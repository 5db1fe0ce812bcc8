`ifndef CHIP
`define CHIP
`define TOP 2 // the highest bit
`define LOOP
`define BOTH(a, b = 1'b1) \
  (a & b)
`endif
