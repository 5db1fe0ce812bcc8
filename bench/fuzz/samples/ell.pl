UCLA pl 1.0
cell 0 0 : N
ell 0 0 : E /FIXED
