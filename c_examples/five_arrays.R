# Usage: Rscript five_arrays.R PATH/TO/libnetsimplex.so
dyn.load(commandArgs(trailingOnly = TRUE)[1])

# Calls a FORTRAN 77 subroutine, and returns its arguments as they are afterwards.
nsx <- function(name, ...) {
  result <- .C(paste0("nsx", name, "_"), ..., status = 0L, NAOK = TRUE)
  if (result$status != 0) stop("nsx", name, " gave status ", result$status)
  result
}

start <- c(1L, 1L, 2L, 3L, 2L, 2L, 3L, 5L, 4L)
end <- c(2L, 3L, 3L, 2L, 5L, 4L, 4L, 4L, 5L)
cost <- c(5, 0, 4, 3, -2, 2, 2, 0, -5)
capacity <- c(2, 1, 2, 1, Inf, 1, 3, 5, 10)
supply <- c(1, 2, -2, 0, -1)

net <- nsx("creater8", 5L, 9L, start, end, cost, capacity, supply, net = raw(8))$net
optimum <- function() {
  nsx("solve", net)
  nsx("getobjectiver8", net, total = 0)$total
}

total <- optimum()
flow <- nsx("getallflowr8", net, 9L, flow = double(9))$flow
cat("cost", total, "\nflows", flow, "\n")
stopifnot(total == -24, sum(cost * flow) == total)

invisible(nsx("setonecostr8", net, 9L, 1))
stopifnot(optimum() == 2)
net <- nsx("free", net = net)$net
