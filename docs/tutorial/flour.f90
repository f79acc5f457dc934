program flour
  use netsimplex
  implicit none
  integer, parameter :: nodes = 6, arcs = 7
  character(7), parameter :: name(nodes) = &
    [character(7) :: 'OldMill', 'NewMill', 'Depot', 'Harbour', 'Market', 'Uptown']
  integer, parameter :: supply(nodes) = [50, 40, 0, -30, -35, -25]
  integer, parameter :: start(arcs) = [1, 1, 2, 2, 3, 3, 3], end(arcs) = [3, 4, 3, 6, 4, 5, 6]
  integer, parameter :: cost(arcs) = [2, 7, 3, 4, 3, 2, 3]
  integer, parameter :: capacity(arcs) = [40, 35, 30, 30, 25, 40, 20]
  type(nsx_network) :: net
  integer :: i, a, total, flow(arcs), price(nodes), reduced(arcs), outcome, railway, by_rail
  integer, allocatable :: changed(:)
  character(:), allocatable :: why

  call net%create(start, end, cost, capacity, supply)
  do i = 1, nodes
    call net%set_node_name(i, name(i))
  end do
  call net%write_problem('roads.dot')

  call net%solve()
  call net%get_objective(total)
  call net%get(NSX_FLOW, flow)
  print '(*(g0))', 'total cost ', total
  do a = 1, arcs
    print '(*(g0))', 'arc ', a, ', ', trim(name(start(a))), ' -> ', trim(name(end(a))), ': ', flow(a)
  end do
  call net%write_solution('plan.dot', flags=NSX_WRITE_PRICES)

  call net%get(NSX_PRICE, price)
  call net%get(NSX_REDUCED_COST, reduced)
  print '(*(g0))', 'one more tonne from NewMill to Market costs ', price(2) - price(5)
  do a = 1, arcs
    if (reduced(a) /= 0) print '(*(g0))', 'arc ', a, ' has reduced cost ', reduced(a)
  end do

  call net%set(NSX_COST, 5, 6)
  call net%solve()
  call net%get_objective(total)
  call net%get_changed_arcs(changed)
  call net%get(NSX_FLOW, flow)
  print '(*(g0))', 'total cost with the toll ', total
  do i = 1, size(changed)
    print '(*(g0))', 'arc ', changed(i), ' now carries ', flow(changed(i))
  end do
  call net%write_solution('toll.dot')

  call net%set(NSX_CAPACITY, 1, 10)
  call net%solve(outcome)
  if (outcome == NSX_INFEASIBLE) then
    call net%explain(why)
    print '(a)', why
  end if
  call net%write_solution('bridge.dot')

  call net%add_arc(1, 5, cost=8, lower=0, capacity=huge(0), added=railway)
  call net%solve()
  call net%get_objective(total)
  call net%get(NSX_FLOW, railway, by_rail)
  print '(*(g0))', 'total cost ', total, ', with ', by_rail, ' by rail'
  call net%free()
end program
