! The module's transport without a matrix passes its arguments and results through unharmed.
module point_costs
  use, intrinsic :: iso_fortran_env, only: real64
  implicit none
contains
  subroutine table(row, column, cost, cancel)
    integer, intent(in) :: row(:), column(:)
    real(real64), intent(out) :: cost(:, :)
    logical, intent(inout) :: cancel
    real(real64), parameter :: cells(2, 3) = reshape([1, 9, 2, 8, 7, 3], [2, 3])
    cost = cells(row, column)
    cancel = .false.
  end subroutine
end module

program points
  use netsimplex
  use point_costs
  implicit none
  call run()
contains
  subroutine run()
    integer, parameter :: x(2, 2) = reshape([0, 0, 4, 0], [2, 2])
    integer, parameter :: y(2, 2) = reshape([0, 3, 4, 3], [2, 2])
    type(nsx_plan) :: plan
    type(nsx_network) :: net
    integer :: outcome, stat, repair
    character(100) :: reason

    call nsx_transport_points(x, y, plan, [3, 1], [2, 2], NSX_METRIC_EUCLIDEAN)
    call expect(nint(plan%objective) == 14 .and. all(plan%column == [1, 2, 2]), 'points')
    call nsx_verify_transport_points(x, y, plan, [3, 1], [2, 2], NSX_METRIC_EUCLIDEAN)
    call nsx_verify_transport_points(x, y, plan, [3, 1], [2, 2], verdict=outcome)
    call expect(outcome == NSX_VERDICT_NOT_OPTIMAL, 'another metric')

    call nsx_transport_points(real(x), real(y), plan, net=net)
    call net%set_option(NSX_OPTION_BALANCE, NSX_BALANCE_SHIP_ALL)
    call nsx_transport_points(x, y, plan, [3, 1], [4, 4], net=net)
    call net%get_statistic(NSX_STATISTIC_REPAIR, repair)
    call expect(nint(plan%objective) == 36 .and. repair /= NSX_REPAIR_COLD, 'a second call')

    call nsx_transport_points(x, y, plan, [3, 1], [4, 4], outcome=outcome)
    call expect(outcome == NSX_INFEASIBLE .and. size(plan%row) == 0, 'unequal totals')
    call nsx_transport_points(x, y(:1, :), plan, stat=stat, errmsg=reason)
    call expect(stat == NSX_ERROR_ARGUMENT .and. index(reason, 'point 1 of y') == 1, 'dimensions')

    call nsx_transport_lazy(table, [2, 1], [1, 1, 1], plan)
    call expect(nint(plan%objective) == 6 .and. all(plan%row == [1, 1, 2]), 'lazy')
    call nsx_verify_transport_lazy(table, [2, 1], [1, 1, 1], plan)
  end subroutine

  subroutine expect(holds, what)
    logical, intent(in) :: holds
    character(*), intent(in) :: what
    if (holds) return
    print *, 'failed: ', what
    error stop 1
  end subroutine
end program
