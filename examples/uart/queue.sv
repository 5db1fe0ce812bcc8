// First in, first out. DEPTH is a power of two.
module queue #(
    parameter int WIDTH = 8,
    parameter int DEPTH = 4
) (
    input logic clk,
    input logic rst_n,
    input logic push,
    input logic [WIDTH-1:0] in,
    output logic full,
    input logic pop,
    output logic [WIDTH-1:0] out,
    output logic empty
);
  localparam int BITS = $clog2(DEPTH);

  logic [WIDTH-1:0] slots[DEPTH];
  // The extra bit tells a full queue from an empty one.
  logic [BITS:0] head, tail;

  assign empty = head == tail;
  assign full = head == (tail ^ DEPTH[BITS:0]);
  assign out = slots[head[BITS-1:0]];

  always_ff @(posedge clk) if (push && !full) slots[tail[BITS-1:0]] <= in;

  always_ff @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      head <= '0;
      tail <= '0;
    end else begin
      if (push && !full) tail <= tail + 1'b1;
      if (pop && !empty) head <= head + 1'b1;
    end
endmodule
