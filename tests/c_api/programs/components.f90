! Assigning a type that has a network in it gives an independent copy, and frees each network once.

module component_tests
  use netsimplex
  implicit none

  type :: model
    integer :: year = 0
    type(nsx_network) :: net
  end type

  type :: study
    type(model) :: base
    type(nsx_network) :: other
  end type

contains

  subroutine build(net, cost)
    type(nsx_network), intent(inout) :: net
    integer, intent(in) :: cost
    call net%create([1], [2], [cost], [9], [1, -1])
  end subroutine

  subroutine expect_cost(net, expected)
    type(nsx_network), intent(in) :: net
    integer, intent(in) :: expected
    integer :: cost
    call net%get(NSX_COST, 1, cost)
    if (cost /= expected) error stop 'a copy has the wrong cost'
  end subroutine

  subroutine copy_from_a_local(copy, cost)
    type(model), intent(inout) :: copy
    integer, intent(in) :: cost
    type(model) :: local
    call build(local%net, cost)
    copy = local
  end subroutine

  subroutine copies_are_independent()
    type(model) :: first, second, spare
    integer :: round
    call build(first%net, 3)
    do round = 1, 3
      second = first
      call second%net%set(NSX_COST, 1, 10 * round)
      call expect_cost(first%net, 3)
    end do
    do round = 1, 2
      spare = second
    end do
    call spare%net%free()
    call first%net%free()
    call expect_cost(second%net, 30)
  end subroutine

  subroutine copies_outlive_their_originals()
    type(model) :: kept, again
    call copy_from_a_local(kept, 4)
    call copy_from_a_local(kept, 5)
    again = kept
    call expect_cost(kept%net, 5)
    call expect_cost(again%net, 5)
  end subroutine

  subroutine copies_at_any_depth()
    type(study) :: first, second
    type(model) :: years(2)
    type(nsx_network) :: only_read
    call build(first%base%net, 6)
    call build(first%other, 7)
    second = first
    years(2) = second%base
    years(1) = years(2)
    only_read = first%other
    call build(first%base%net, 8)
    call build(years(2)%net, 9)
    call expect_cost(second%base%net, 6)
    call expect_cost(second%other, 7)
    call expect_cost(years(1)%net, 6)
    call expect_cost(only_read, 7)
  end subroutine

end module

program components
  use component_tests
  implicit none
  call copies_are_independent()
  call copies_outlive_their_originals()
  call copies_at_any_depth()
end program
