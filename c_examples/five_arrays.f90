! Solves Figure 4.1 of Bertsekas's "Linear Network Optimization", then edits a copy and solves warm.

program five_arrays
  use netsimplex
  implicit none
  type(nsx_network) :: net, variant
  integer :: flow(9), total, outcome, stat
  character(100) :: message

  call net%create(start=[1, 1, 2, 3, 2, 2, 3, 5, 4], end=[2, 3, 3, 2, 5, 4, 4, 4, 5], &
    cost=[5, 0, 4, 3, -2, 2, 2, 0, -5], capacity=[2, 1, 2, 1, 10, 1, 3, 5, 10], &
    supply=[1, 2, -2, 0, -1])
  call net%solve(outcome)
  if (outcome /= NSX_OK) error stop 'no optimum'
  call net%get(NSX_FLOW, flow)
  call net%get_objective(total)
  print '(a, i0, /, a, *(1x, i0))', 'cost ', total, 'flows', flow
  if (total /= -24) error stop 'wrong cost'

  variant = net
  call variant%set(NSX_COST, 9, 1)
  call variant%solve()
  call variant%get_objective(total)
  if (total /= 2) error stop 'wrong cost after the edit'

  call variant%set(NSX_CAPACITY, 10, 4.5d0, stat=stat, errmsg=message)
  if (stat /= NSX_OK) print '(2a)', 'refused: ', trim(message)

  call variant%free()
  call net%free()
end program
