`ifndef UART_VH
`define UART_VH
`define DATA_BITS 8
// With the start bit and the stop bit.
`define FRAME_BITS (`DATA_BITS + 2)
`endif
