! netsimplex for Fortran 2008: exact minimum-cost flows, with warm starts. Compile this file with
! your program and link with -lnetsimplex.
! Generated from codegen/fortran by `make header`; edit the sources, not this file.
!
! netsimplex.h describes each constant, and each procedure under the name nsx_PROCEDURE. Here:
!
! - Nodes and arcs are 32-bit integers that count from 1.
! - Values are int32, int64, real32 or real64, the same within one call. huge() as a bound is
!   infinity.
! - An array must have exactly the size that the network calls for.
! - `stat` gets NSX_OK or a negative error, and `errmsg` the reason. Without `stat`, an error stops
!   the program.
! - `outcome` gets NSX_OK for a proven optimum, and otherwise another status. Without `outcome`,
!   all but an optimum count as errors.
module netsimplex
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: compiler_version, error_unit
  implicit none
  private
  public :: nsx_last_error, nsx_status_name, nsx_version, nsx_version_number
  public :: nsx_progress, nsx_costs, nsx_slopes, nsx_solve_many, nsx_lp_solve, nsx_lp_write_mps

  integer(c_int32_t), parameter, public :: NSX_VERSION_MAJOR = 0
  integer(c_int32_t), parameter, public :: NSX_VERSION_MINOR = 1
  integer(c_int32_t), parameter, public :: NSX_VERSION_PATCH = 0
  integer(c_int32_t), parameter, public :: NSX_OK = 0
  integer(c_int32_t), parameter, public :: NSX_INFEASIBLE = 1
  integer(c_int32_t), parameter, public :: NSX_UNBOUNDED = 2
  integer(c_int32_t), parameter, public :: NSX_PIVOT_LIMIT = 3
  integer(c_int32_t), parameter, public :: NSX_TIME_LIMIT = 4
  integer(c_int32_t), parameter, public :: NSX_CANCELLED = 5
  integer(c_int32_t), parameter, public :: NSX_WORK_LIMIT = 6
  integer(c_int32_t), parameter, public :: NSX_VERDICT_NOT_OPTIMAL = 101
  integer(c_int32_t), parameter, public :: NSX_VERDICT_INFEASIBLE = 102
  integer(c_int32_t), parameter, public :: NSX_VERDICT_UNPROVEN = 103
  integer(c_int32_t), parameter, public :: NSX_ERROR_ARGUMENT = -1
  integer(c_int32_t), parameter, public :: NSX_ERROR_INDEX = -2
  integer(c_int32_t), parameter, public :: NSX_ERROR_FIELD = -3
  integer(c_int32_t), parameter, public :: NSX_ERROR_VALUE = -4
  integer(c_int32_t), parameter, public :: NSX_ERROR_BOUNDS = -5
  integer(c_int32_t), parameter, public :: NSX_ERROR_RANGE = -6
  integer(c_int32_t), parameter, public :: NSX_ERROR_NO_RESULT = -7
  integer(c_int32_t), parameter, public :: NSX_ERROR_OUT_OF_MEMORY = -8
  integer(c_int32_t), parameter, public :: NSX_ERROR_TOO_LARGE = -9
  integer(c_int32_t), parameter, public :: NSX_ERROR_PRECISION = -10
  integer(c_int32_t), parameter, public :: NSX_ERROR_SHAPE = -11
  integer(c_int32_t), parameter, public :: NSX_ERROR_FORMAT = -12
  integer(c_int32_t), parameter, public :: NSX_ERROR_IO = -13
  integer(c_int32_t), parameter, public :: NSX_ERROR_SNAPSHOT = -14
  integer(c_int32_t), parameter, public :: NSX_ERROR_BUSY = -15
  integer(c_int32_t), parameter, public :: NSX_ERROR_INTERNAL = -16
  integer(c_int32_t), parameter, public :: NSX_ERROR_POISONED = -17
  integer(c_int32_t), parameter, public :: NSX_ROW_MAJOR = 0
  integer(c_int32_t), parameter, public :: NSX_COLUMN_MAJOR = 1
  integer(c_int32_t), parameter, public :: NSX_START = 0
  integer(c_int32_t), parameter, public :: NSX_END = 1
  integer(c_int32_t), parameter, public :: NSX_COST = 2
  integer(c_int32_t), parameter, public :: NSX_LOWER = 3
  integer(c_int32_t), parameter, public :: NSX_CAPACITY = 4
  integer(c_int32_t), parameter, public :: NSX_SUPPLY = 5
  integer(c_int32_t), parameter, public :: NSX_FLOW = 6
  integer(c_int32_t), parameter, public :: NSX_PRICE = 7
  integer(c_int32_t), parameter, public :: NSX_REDUCED_COST = 8
  integer(c_int32_t), parameter, public :: NSX_OBJECTIVE = 9
  integer(c_int32_t), parameter, public :: NSX_SLACK = 10
  integer(c_int32_t), parameter, public :: NSX_MIN_SUPPLY = 11
  integer(c_int32_t), parameter, public :: NSX_MAX_SUPPLY = 12
  integer(c_int32_t), parameter, public :: NSX_OUTFLOW = 13
  integer(c_int32_t), parameter, public :: NSX_QUADRATIC = 14
  integer(c_int32_t), parameter, public :: NSX_OPTION_BALANCE = 0
  integer(c_int32_t), parameter, public :: NSX_BALANCE_EXACT = 0
  integer(c_int32_t), parameter, public :: NSX_BALANCE_SHIP_ALL = 1
  integer(c_int32_t), parameter, public :: NSX_BALANCE_MEET_ALL = 2
  integer(c_int32_t), parameter, public :: NSX_BALANCE_MOST = 3
  integer(c_int32_t), parameter, public :: NSX_OPTION_SENSE = 1
  integer(c_int32_t), parameter, public :: NSX_SENSE_MINIMIZE = 0
  integer(c_int32_t), parameter, public :: NSX_SENSE_MAXIMIZE = 1
  integer(c_int32_t), parameter, public :: NSX_OPTION_METHOD = 2
  integer(c_int32_t), parameter, public :: NSX_METHOD_AUTO = 0
  integer(c_int32_t), parameter, public :: NSX_METHOD_PRIMAL = 1
  integer(c_int32_t), parameter, public :: NSX_METHOD_TWO_PHASE = 2
  integer(c_int32_t), parameter, public :: NSX_METHOD_EXTERIOR = 3
  integer(c_int32_t), parameter, public :: NSX_METHOD_SCALING = 4
  integer(c_int32_t), parameter, public :: NSX_METHOD_PATHS = 5
  integer(c_int32_t), parameter, public :: NSX_METHOD_WORKING_SET = 6
  integer(c_int32_t), parameter, public :: NSX_METHOD_MATRIX = 7
  integer(c_int32_t), parameter, public :: NSX_METHOD_EXTERIOR_HUNG_ROM = 8
  integer(c_int32_t), parameter, public :: NSX_METHOD_FEW_COLUMNS = 9
  integer(c_int32_t), parameter, public :: NSX_METHOD_BUNDLES = 10
  integer(c_int32_t), parameter, public :: NSX_METHOD_REDUCTIONS = 11
  integer(c_int32_t), parameter, public :: NSX_METHOD_PRIMAL_DUAL = 12
  integer(c_int32_t), parameter, public :: NSX_METHOD_BISECTION = 13
  integer(c_int32_t), parameter, public :: NSX_METHOD_COARSE_SCALING = 14
  integer(c_int32_t), parameter, public :: NSX_METHOD_ASSIGNMENT = 15
  integer(c_int32_t), parameter, public :: NSX_OPTION_PRICING = 3
  integer(c_int32_t), parameter, public :: NSX_PRICING_BLOCK = 0
  integer(c_int32_t), parameter, public :: NSX_PRICING_DANTZIG = 1
  integer(c_int32_t), parameter, public :: NSX_PRICING_FIRST = 2
  integer(c_int32_t), parameter, public :: NSX_PRICING_CANDIDATE_LIST = 3
  integer(c_int32_t), parameter, public :: NSX_PRICING_LRC = 4
  integer(c_int32_t), parameter, public :: NSX_PRICING_LRS = 5
  integer(c_int32_t), parameter, public :: NSX_PRICING_ANTI_STALLING = 6
  integer(c_int32_t), parameter, public :: NSX_PRICING_BLAND = 7
  integer(c_int32_t), parameter, public :: NSX_OPTION_REPAIR = 4
  integer(c_int32_t), parameter, public :: NSX_REPAIR_AUTO = 0
  integer(c_int32_t), parameter, public :: NSX_REPAIR_PATHS = 1
  integer(c_int32_t), parameter, public :: NSX_REPAIR_PIVOTS = 2
  integer(c_int32_t), parameter, public :: NSX_REPAIR_COLD = 3
  integer(c_int32_t), parameter, public :: NSX_REPAIR_PRICES = 4
  integer(c_int32_t), parameter, public :: NSX_OPTION_END_IN_BASIS = 5
  integer(c_int32_t), parameter, public :: NSX_OPTION_PIVOT_LIMIT = 6
  integer(c_int32_t), parameter, public :: NSX_OPTION_TIME_LIMIT = 7
  integer(c_int32_t), parameter, public :: NSX_OPTION_WORK_LIMIT = 8
  integer(c_int32_t), parameter, public :: NSX_OPTION_PROGRESS_INTERVAL = 9
  integer(c_int32_t), parameter, public :: NSX_OPTION_TOLERANCE = 10
  integer(c_int32_t), parameter, public :: NSX_OPTION_WHOLE_FLOWS = 13
  integer(c_int32_t), parameter, public :: NSX_OPTION_THREADS = 12
  integer(c_int32_t), parameter, public :: NSX_OPTION_PRESOLVE = 11
  integer(c_int32_t), parameter, public :: NSX_PRESOLVE_AUTO = 0
  integer(c_int32_t), parameter, public :: NSX_PRESOLVE_OFF = 1
  integer(c_int32_t), parameter, public :: NSX_PRESOLVE_NORMAL_FORM = 2
  integer(c_int32_t), parameter, public :: NSX_PRESOLVE_FULL = 3
  integer(c_int32_t), parameter, public :: NSX_STATISTIC_PIVOTS = 0
  integer(c_int32_t), parameter, public :: NSX_STATISTIC_DEGENERATE_PIVOTS = 1
  integer(c_int32_t), parameter, public :: NSX_STATISTIC_LONGEST_DEGENERATE_RUN = 2
  integer(c_int32_t), parameter, public :: NSX_STATISTIC_AUGMENTATIONS = 3
  integer(c_int32_t), parameter, public :: NSX_STATISTIC_WORK = 4
  integer(c_int32_t), parameter, public :: NSX_STATISTIC_METHOD = 5
  integer(c_int32_t), parameter, public :: NSX_STATISTIC_REPAIR = 6
  integer(c_int32_t), parameter, public :: NSX_STATISTIC_WIDTH = 7
  integer(c_int32_t), parameter, public :: NSX_STATISTIC_SECONDS = 8
  integer(c_int32_t), parameter, public :: NSX_INFEASIBILITY_IMBALANCE = 0
  integer(c_int32_t), parameter, public :: NSX_INFEASIBILITY_EXCESS = 1
  integer(c_int32_t), parameter, public :: NSX_INFEASIBILITY_DEFICIT = 2
  integer(c_int32_t), parameter, public :: NSX_BASIS_AT_LOWER = 0
  integer(c_int32_t), parameter, public :: NSX_BASIS_IN_TREE = 1
  integer(c_int32_t), parameter, public :: NSX_BASIS_AT_UPPER = 2
  integer(c_int32_t), parameter, public :: NSX_BASIS_FREE = 3
  integer(c_int32_t), parameter, public :: NSX_METRIC_SQEUCLIDEAN = 0
  integer(c_int32_t), parameter, public :: NSX_METRIC_EUCLIDEAN = 1
  integer(c_int32_t), parameter, public :: NSX_METRIC_MANHATTAN = 2
  integer(c_int32_t), parameter, public :: NSX_LP_MAX_SIDE = 10000
  integer(c_int32_t), parameter, public :: NSX_LP_MAX_CELLS = 1000000
  integer(c_int32_t), parameter, public :: NSX_FORMAT_AUTO = -1
  integer(c_int32_t), parameter, public :: NSX_FORMAT_DIMACS = 0
  integer(c_int32_t), parameter, public :: NSX_FORMAT_CSV = 1
  integer(c_int32_t), parameter, public :: NSX_FORMAT_NODE_CSV = 2
  integer(c_int32_t), parameter, public :: NSX_FORMAT_JSON = 3
  integer(c_int32_t), parameter, public :: NSX_FORMAT_MPS = 4
  integer(c_int32_t), parameter, public :: NSX_FORMAT_DOT = 5
  integer(c_int32_t), parameter, public :: NSX_FORMAT_NET = 6
  integer(c_int32_t), parameter, public :: NSX_WRITE_PRICES = 1
  integer(c_int32_t), parameter, public :: NSX_WRITE_NONZERO = 2
  integer(c_int32_t), parameter, public :: NSX_WRITE_RANGES = 4

  ! Owns a network. Assignment copies it, warm state included. Never copy it through
  ! allocate(source=).
  type, public :: nsx_network
    private
    type(c_ptr) :: handle = c_null_ptr
    ! See "WHO FREES A NETWORK".
    integer(c_intptr_t) :: home = 0, seal = 0
    logical :: is_used = .false.
  contains
    procedure, private :: create_i32, create_i64, create_f32, create_f64
    generic :: create => create_i32, create_i64, create_f32, create_f64
    procedure, private :: create_matrix_i32, create_matrix_i64, create_matrix_f32, &
        create_matrix_f64
    generic :: create_matrix => create_matrix_i32, create_matrix_i64, create_matrix_f32, &
        create_matrix_f64
    procedure :: copy_from, is_created
    procedure :: free => free_network
    procedure, private :: assign
    generic :: assignment(=) => assign
    final :: finalize

    procedure :: node_count, arc_count, index_base, has_node, has_arc
    procedure, private :: get_array_i32, get_array_i64, get_array_f32, get_array_f64
    generic :: get => get_array_i32, get_array_i64, get_array_f32, get_array_f64
    procedure, private :: get_matrix_i32, get_matrix_i64, get_matrix_f32, get_matrix_f64
    generic :: get => get_matrix_i32, get_matrix_i64, get_matrix_f32, get_matrix_f64
    procedure, private :: get_one_i32, get_one_i64, get_one_f32, get_one_f64
    generic :: get => get_one_i32, get_one_i64, get_one_f32, get_one_f64
    procedure, private :: set_array_i32, set_array_i64, set_array_f32, set_array_f64
    generic :: set => set_array_i32, set_array_i64, set_array_f32, set_array_f64
    procedure, private :: set_matrix_i32, set_matrix_i64, set_matrix_f32, set_matrix_f64
    generic :: set => set_matrix_i32, set_matrix_i64, set_matrix_f32, set_matrix_f64
    procedure, private :: set_one_i32, set_one_i64, set_one_f32, set_one_f64
    generic :: set => set_one_i32, set_one_i64, set_one_f32, set_one_f64
    procedure, private :: get_objective_i32, get_objective_i64, get_objective_f32, &
        get_objective_f64
    generic :: get_objective => get_objective_i32, get_objective_i64, get_objective_f32, &
        get_objective_f64
    procedure :: get_objective_text
    procedure, private :: set_bounds_array_i32, set_bounds_array_i64, set_bounds_array_f32, &
        set_bounds_array_f64
    generic :: set_bounds => set_bounds_array_i32, set_bounds_array_i64, set_bounds_array_f32, &
        set_bounds_array_f64
    procedure, private :: set_bounds_one_i32, set_bounds_one_i64, set_bounds_one_f32, &
        set_bounds_one_f64
    generic :: set_bounds => set_bounds_one_i32, set_bounds_one_i64, set_bounds_one_f32, &
        set_bounds_one_f64
    procedure, private :: set_range_array_i32, set_range_array_i64, set_range_array_f32, &
        set_range_array_f64
    generic :: set_supply_range => set_range_array_i32, set_range_array_i64, &
        set_range_array_f32, set_range_array_f64
    procedure, private :: set_range_one_i32, set_range_one_i64, set_range_one_f32, &
        set_range_one_f64
    generic :: set_supply_range => set_range_one_i32, set_range_one_i64, set_range_one_f32, &
        set_range_one_f64
    procedure, private :: add_arc_i32, add_arc_i64, add_arc_f32, add_arc_f64
    generic :: add_arc => add_arc_i32, add_arc_i64, add_arc_f32, add_arc_f64
    procedure, private :: add_arcs_i32, add_arcs_i64, add_arcs_f32, add_arcs_f64
    generic :: add_arcs => add_arcs_i32, add_arcs_i64, add_arcs_f32, add_arcs_f64
    procedure, private :: add_nodes_i32, add_nodes_i64, add_nodes_f32, add_nodes_f64
    generic :: add_nodes => add_nodes_i32, add_nodes_i64, add_nodes_f32, add_nodes_f64
    procedure :: remove_arcs, remove_nodes, hold_optimum, release_optimum, set_marginal_cost

    procedure :: solve, get_outcome, get_log
    procedure, private :: set_option_i32, set_option_i64, set_option_f32, set_option_f64
    generic :: set_option => set_option_i32, set_option_i64, set_option_f32, set_option_f64
    procedure, private :: get_option_i32, get_option_i64, get_option_f32, get_option_f64
    generic :: get_option => get_option_i32, get_option_i64, get_option_f32, get_option_f64
    procedure, private :: get_statistic_i32, get_statistic_i64, get_statistic_f32, &
        get_statistic_f64
    generic :: get_statistic => get_statistic_i32, get_statistic_i64, get_statistic_f32, &
        get_statistic_f64

    procedure, private :: get_infeasibility_i32, get_infeasibility_i64, get_infeasibility_f32, &
        get_infeasibility_f64
    generic :: get_infeasibility => get_infeasibility_i32, get_infeasibility_i64, &
        get_infeasibility_f32, get_infeasibility_f64
    procedure, private :: verify_i32, verify_i64, verify_f32, verify_f64
    generic :: verify => verify_i32, verify_i64, verify_f32, verify_f64
    procedure, private :: get_relaxation_i32, get_relaxation_i64, get_relaxation_f32, &
        get_relaxation_f64
    generic :: get_relaxation => get_relaxation_i32, get_relaxation_i64, get_relaxation_f32, &
        get_relaxation_f64
    procedure :: get_binding_arcs, get_unbounded_cycle, verify_outcome

    procedure :: get_changed_arcs, get_basis, set_basis, get_tree, forget
    procedure, private :: set_start_i32, set_start_i64, set_start_f32, set_start_f64
    generic :: set_start => set_start_i32, set_start_i64, set_start_f32, set_start_f64
    procedure, private :: set_start_prices_i32, set_start_prices_i64, set_start_prices_f32, &
        set_start_prices_f64
    generic :: set_start_prices => set_start_prices_i32, set_start_prices_i64, &
        set_start_prices_f32, set_start_prices_f64
    procedure, private :: get_cost_range_i32, get_cost_range_i64, get_cost_range_f32, &
        get_cost_range_f64
    generic :: get_cost_range => get_cost_range_i32, get_cost_range_i64, get_cost_range_f32, &
        get_cost_range_f64
    procedure, private :: get_capacity_range_i32, get_capacity_range_i64, &
        get_capacity_range_f32, get_capacity_range_f64
    generic :: get_capacity_range => get_capacity_range_i32, get_capacity_range_i64, &
        get_capacity_range_f32, get_capacity_range_f64
    procedure, private :: get_cost_ranges_i32, get_cost_ranges_i64, get_cost_ranges_f32, &
        get_cost_ranges_f64
    generic :: get_cost_ranges => get_cost_ranges_i32, get_cost_ranges_i64, &
        get_cost_ranges_f32, get_cost_ranges_f64
    procedure, private :: get_capacity_ranges_i32, get_capacity_ranges_i64, &
        get_capacity_ranges_f32, get_capacity_ranges_f64
    generic :: get_capacity_ranges => get_capacity_ranges_i32, get_capacity_ranges_i64, &
        get_capacity_ranges_f32, get_capacity_ranges_f64
    procedure, private :: get_supply_shift_range_i32, get_supply_shift_range_i64, &
        get_supply_shift_range_f32, get_supply_shift_range_f64
    generic :: get_supply_shift_range => get_supply_shift_range_i32, &
        get_supply_shift_range_i64, get_supply_shift_range_f32, get_supply_shift_range_f64
    procedure :: save, load, save_buffer, load_buffer

    procedure :: read, read_buffer, write_problem, write_solution, explain, get_warnings
    procedure, private :: read_solution_i32, read_solution_i64, read_solution_f32, &
        read_solution_f64
    generic :: read_solution => read_solution_i32, read_solution_i64, read_solution_f32, &
        read_solution_f64
    procedure :: get_node_name, set_node_name, find_node, get_legend, get_lines

    procedure, private :: create_assignment_i32, create_assignment_i64, create_assignment_f32, &
        create_assignment_f64
    generic :: create_assignment => create_assignment_i32, create_assignment_i64, &
        create_assignment_f32, create_assignment_f64
    procedure :: get_assignment
    procedure, private :: solve_max_flow_i32, solve_max_flow_i64, solve_max_flow_f32, &
        solve_max_flow_f64
    generic :: solve_max_flow => solve_max_flow_i32, solve_max_flow_i64, solve_max_flow_f32, &
        solve_max_flow_f64
    procedure, private :: solve_shortest_paths_i32, solve_shortest_paths_i64, &
        solve_shortest_paths_f32, solve_shortest_paths_f64
    generic :: solve_shortest_paths => solve_shortest_paths_i32, solve_shortest_paths_i64, &
        solve_shortest_paths_f32, solve_shortest_paths_f64
    procedure, private :: decompose_i32, decompose_i64, decompose_f32, decompose_f64
    generic :: decompose => decompose_i32, decompose_i64, decompose_f32, decompose_f64
  end type

  ! One path or cycle of a decomposed flow. `forward` is false where the flow is negative.
  type, public :: nsx_route
    integer(c_int32_t) :: first = 0, last = 0
    integer(c_int32_t), allocatable :: arcs(:)
    logical, allocatable :: forward(:)
  end type

  ! row(k) ships amount(k) to column(k). The prices are those of the rows, and then of the columns.
  type, public :: nsx_plan
    integer(c_int32_t), allocatable :: row(:), column(:)
    real(c_double), allocatable :: amount(:), price(:)
    real(c_double) :: objective = 0
  end type

  public :: nsx_solve_arrays
  interface nsx_solve_arrays
    module procedure solve_arrays_i32, solve_arrays_i64, solve_arrays_f32, solve_arrays_f64
  end interface
  public :: nsx_transportation
  interface nsx_transportation
    module procedure transportation_i32, transportation_i64, transportation_f32, &
      transportation_f64
  end interface
  public :: nsx_assignment
  interface nsx_assignment
    module procedure assignment_i32, assignment_i64, assignment_f32, assignment_f64
  end interface
  public :: nsx_partial_assignment
  interface nsx_partial_assignment
    module procedure partial_assignment_i32, partial_assignment_i64, partial_assignment_f32, &
      partial_assignment_f64
  end interface
  public :: nsx_sparse_assignment
  interface nsx_sparse_assignment
    module procedure sparse_assignment_i32, sparse_assignment_i64, sparse_assignment_f32, &
      sparse_assignment_f64
  end interface
  public :: nsx_max_flow
  interface nsx_max_flow
    module procedure max_flow_i32, max_flow_i64, max_flow_f32, max_flow_f64
  end interface
  public :: nsx_min_cost_max_flow
  interface nsx_min_cost_max_flow
    module procedure min_cost_max_flow_i32, min_cost_max_flow_i64, min_cost_max_flow_f32, &
      min_cost_max_flow_f64
  end interface
  public :: nsx_shortest_paths
  interface nsx_shortest_paths
    module procedure shortest_paths_i32, shortest_paths_i64, shortest_paths_f32, &
      shortest_paths_f64
  end interface
  public :: nsx_transport_points
  interface nsx_transport_points
    module procedure transport_points_i32, transport_points_i64, transport_points_f32, &
      transport_points_f64
  end interface
  public :: nsx_transport_lazy
  interface nsx_transport_lazy
    module procedure transport_lazy_i32, transport_lazy_i64, transport_lazy_f32, &
      transport_lazy_f64
  end interface
  public :: nsx_verify_transport_points
  interface nsx_verify_transport_points
    module procedure verify_transport_points_i32, verify_transport_points_i64, &
      verify_transport_points_f32, verify_transport_points_f64
  end interface
  public :: nsx_verify_transport_lazy
  interface nsx_verify_transport_lazy
    module procedure verify_transport_lazy_i32, verify_transport_lazy_i64, &
      verify_transport_lazy_f32, verify_transport_lazy_f64
  end interface

  abstract interface
    ! Sees a solve so far, and may set `cancel`.
    subroutine nsx_progress(pivots, work, seconds, cancel)
      import
      integer(c_int64_t), intent(in) :: pivots, work
      real(c_double), intent(in) :: seconds
      logical, intent(inout) :: cancel
    end subroutine

    ! Sets slope(k) to that of the cost of arcs(k) at flow(k), or sets `cancel` to 1. The network
    ! keeps its address, for which Fortran asks bind(c).
    subroutine nsx_slopes(count, arcs, flow, slope, cancel) bind(c)
      import
      integer(c_int32_t), intent(in) :: count, arcs(count)
      real(c_double), intent(in) :: flow(count)
      real(c_double), intent(out) :: slope(count)
      integer(c_int32_t), intent(inout) :: cancel
    end subroutine

    ! Sets cost(i, j) to the cost of row(i) and column(j), or sets `cancel`.
    subroutine nsx_costs(row, column, cost, cancel)
      import
      integer(c_int32_t), intent(in) :: row(:), column(:)
      real(c_double), intent(out) :: cost(:, :)
      logical, intent(inout) :: cancel
    end subroutine
  end interface

  type :: progress_holder
    procedure(nsx_progress), pointer, nopass :: progress => null()
  end type

  type :: costs_holder
    procedure(nsx_costs), pointer, nopass :: costs => null()
  end type

  type :: transport_call
    ! The caller's network, or else `own`.
    type(nsx_network), pointer :: net => null()
    type(nsx_network) :: own
    type(progress_holder) :: holder
    integer(c_int32_t) :: pairs = 0
  end type

  interface
    function raw_last_error() bind(c, name='nsx_last_error')
      import
      type(c_ptr) :: raw_last_error
    end function
    function raw_status_name(status) bind(c, name='nsx_status_name')
      import
      type(c_ptr) :: raw_status_name
      integer(c_int32_t), value :: status
    end function
    function raw_version() bind(c, name='nsx_version')
      import
      type(c_ptr) :: raw_version
    end function
    function raw_version_number() bind(c, name='nsx_version_number')
      import
      integer(c_int32_t) :: raw_version_number
    end function
    function raw_create_i32(nodes, arcs, start, end, cost, capacity, supply, index_base, out) &
        bind(c, name='nsx_create_i32')
      import
      integer(c_int32_t) :: raw_create_i32
      integer(c_int32_t), value :: nodes, arcs, index_base
      type(c_ptr), value :: start, end, cost, capacity, supply
      type(c_ptr), intent(inout) :: out
    end function
    function raw_create_i64(nodes, arcs, start, end, cost, capacity, supply, index_base, out) &
        bind(c, name='nsx_create_i64')
      import
      integer(c_int32_t) :: raw_create_i64
      integer(c_int32_t), value :: nodes, arcs, index_base
      type(c_ptr), value :: start, end, cost, capacity, supply
      type(c_ptr), intent(inout) :: out
    end function
    function raw_create_f32(nodes, arcs, start, end, cost, capacity, supply, index_base, out) &
        bind(c, name='nsx_create_f32')
      import
      integer(c_int32_t) :: raw_create_f32
      integer(c_int32_t), value :: nodes, arcs, index_base
      type(c_ptr), value :: start, end, cost, capacity, supply
      type(c_ptr), intent(inout) :: out
    end function
    function raw_create_f64(nodes, arcs, start, end, cost, capacity, supply, index_base, out) &
        bind(c, name='nsx_create_f64')
      import
      integer(c_int32_t) :: raw_create_f64
      integer(c_int32_t), value :: nodes, arcs, index_base
      type(c_ptr), value :: start, end, cost, capacity, supply
      type(c_ptr), intent(inout) :: out
    end function
    function raw_create_matrix_i32(rows, columns, cost, order, supply, demand, index_base, &
        out) bind(c, name='nsx_create_matrix_i32')
      import
      integer(c_int32_t) :: raw_create_matrix_i32
      integer(c_int32_t), value :: rows, columns, order, index_base
      type(c_ptr), value :: cost, supply, demand
      type(c_ptr), intent(inout) :: out
    end function
    function raw_create_matrix_i64(rows, columns, cost, order, supply, demand, index_base, &
        out) bind(c, name='nsx_create_matrix_i64')
      import
      integer(c_int32_t) :: raw_create_matrix_i64
      integer(c_int32_t), value :: rows, columns, order, index_base
      type(c_ptr), value :: cost, supply, demand
      type(c_ptr), intent(inout) :: out
    end function
    function raw_create_matrix_f32(rows, columns, cost, order, supply, demand, index_base, &
        out) bind(c, name='nsx_create_matrix_f32')
      import
      integer(c_int32_t) :: raw_create_matrix_f32
      integer(c_int32_t), value :: rows, columns, order, index_base
      type(c_ptr), value :: cost, supply, demand
      type(c_ptr), intent(inout) :: out
    end function
    function raw_create_matrix_f64(rows, columns, cost, order, supply, demand, index_base, &
        out) bind(c, name='nsx_create_matrix_f64')
      import
      integer(c_int32_t) :: raw_create_matrix_f64
      integer(c_int32_t), value :: rows, columns, order, index_base
      type(c_ptr), value :: cost, supply, demand
      type(c_ptr), intent(inout) :: out
    end function
    function raw_clone(net, out) bind(c, name='nsx_clone')
      import
      integer(c_int32_t) :: raw_clone
      type(c_ptr), value :: net
      type(c_ptr), intent(inout) :: out
    end function
    subroutine raw_free(net) bind(c, name='nsx_free')
      import
      type(c_ptr), value :: net
    end subroutine
    function raw_get_size(net, nodes, arcs, index_base) bind(c, name='nsx_get_size')
      import
      integer(c_int32_t) :: raw_get_size
      type(c_ptr), value :: net, nodes, arcs, index_base
    end function
    function raw_get_i32(net, field, count, indices, values) bind(c, name='nsx_get_i32')
      import
      integer(c_int32_t) :: raw_get_i32
      type(c_ptr), value :: net, indices, values
      integer(c_int32_t), value :: field, count
    end function
    function raw_get_i64(net, field, count, indices, values) bind(c, name='nsx_get_i64')
      import
      integer(c_int32_t) :: raw_get_i64
      type(c_ptr), value :: net, indices, values
      integer(c_int32_t), value :: field, count
    end function
    function raw_get_f32(net, field, count, indices, values) bind(c, name='nsx_get_f32')
      import
      integer(c_int32_t) :: raw_get_f32
      type(c_ptr), value :: net, indices, values
      integer(c_int32_t), value :: field, count
    end function
    function raw_get_f64(net, field, count, indices, values) bind(c, name='nsx_get_f64')
      import
      integer(c_int32_t) :: raw_get_f64
      type(c_ptr), value :: net, indices, values
      integer(c_int32_t), value :: field, count
    end function
    function raw_set_i32(net, field, count, indices, values) bind(c, name='nsx_set_i32')
      import
      integer(c_int32_t) :: raw_set_i32
      type(c_ptr), value :: net, indices, values
      integer(c_int32_t), value :: field, count
    end function
    function raw_set_i64(net, field, count, indices, values) bind(c, name='nsx_set_i64')
      import
      integer(c_int32_t) :: raw_set_i64
      type(c_ptr), value :: net, indices, values
      integer(c_int32_t), value :: field, count
    end function
    function raw_set_f32(net, field, count, indices, values) bind(c, name='nsx_set_f32')
      import
      integer(c_int32_t) :: raw_set_f32
      type(c_ptr), value :: net, indices, values
      integer(c_int32_t), value :: field, count
    end function
    function raw_set_f64(net, field, count, indices, values) bind(c, name='nsx_set_f64')
      import
      integer(c_int32_t) :: raw_set_f64
      type(c_ptr), value :: net, indices, values
      integer(c_int32_t), value :: field, count
    end function
    function raw_set_bounds_i32(net, count, indices, lower, capacity) bind(c, &
        name='nsx_set_bounds_i32')
      import
      integer(c_int32_t) :: raw_set_bounds_i32
      type(c_ptr), value :: net, indices, lower, capacity
      integer(c_int32_t), value :: count
    end function
    function raw_set_bounds_i64(net, count, indices, lower, capacity) bind(c, &
        name='nsx_set_bounds_i64')
      import
      integer(c_int32_t) :: raw_set_bounds_i64
      type(c_ptr), value :: net, indices, lower, capacity
      integer(c_int32_t), value :: count
    end function
    function raw_set_bounds_f32(net, count, indices, lower, capacity) bind(c, &
        name='nsx_set_bounds_f32')
      import
      integer(c_int32_t) :: raw_set_bounds_f32
      type(c_ptr), value :: net, indices, lower, capacity
      integer(c_int32_t), value :: count
    end function
    function raw_set_bounds_f64(net, count, indices, lower, capacity) bind(c, &
        name='nsx_set_bounds_f64')
      import
      integer(c_int32_t) :: raw_set_bounds_f64
      type(c_ptr), value :: net, indices, lower, capacity
      integer(c_int32_t), value :: count
    end function
    function raw_set_supply_range_i32(net, count, indices, low, high) bind(c, &
        name='nsx_set_supply_range_i32')
      import
      integer(c_int32_t) :: raw_set_supply_range_i32
      type(c_ptr), value :: net, indices, low, high
      integer(c_int32_t), value :: count
    end function
    function raw_set_supply_range_i64(net, count, indices, low, high) bind(c, &
        name='nsx_set_supply_range_i64')
      import
      integer(c_int32_t) :: raw_set_supply_range_i64
      type(c_ptr), value :: net, indices, low, high
      integer(c_int32_t), value :: count
    end function
    function raw_set_supply_range_f32(net, count, indices, low, high) bind(c, &
        name='nsx_set_supply_range_f32')
      import
      integer(c_int32_t) :: raw_set_supply_range_f32
      type(c_ptr), value :: net, indices, low, high
      integer(c_int32_t), value :: count
    end function
    function raw_set_supply_range_f64(net, count, indices, low, high) bind(c, &
        name='nsx_set_supply_range_f64')
      import
      integer(c_int32_t) :: raw_set_supply_range_f64
      type(c_ptr), value :: net, indices, low, high
      integer(c_int32_t), value :: count
    end function
    function raw_set_marginal_cost_callback(net, callback, context) bind(c, &
        name='nsx_set_marginal_cost_callback')
      import
      integer(c_int32_t) :: raw_set_marginal_cost_callback
      type(c_ptr), value :: net, context
      type(c_funptr), value :: callback
    end function
    function raw_hold_optimum(net) bind(c, name='nsx_hold_optimum')
      import
      integer(c_int32_t) :: raw_hold_optimum
      type(c_ptr), value :: net
    end function
    function raw_release_optimum(net) bind(c, name='nsx_release_optimum')
      import
      integer(c_int32_t) :: raw_release_optimum
      type(c_ptr), value :: net
    end function
    function raw_get_objective_text(net, room, text, size) bind(c, &
        name='nsx_get_objective_text')
      import
      integer(c_int32_t) :: raw_get_objective_text
      type(c_ptr), value :: net, text, size
      integer(c_size_t), value :: room
    end function
    function raw_add_arcs_i32(net, count, start, end, cost, lower, capacity, added) bind(c, &
        name='nsx_add_arcs_i32')
      import
      integer(c_int32_t) :: raw_add_arcs_i32
      type(c_ptr), value :: net, start, end, cost, lower, capacity, added
      integer(c_int32_t), value :: count
    end function
    function raw_add_arcs_i64(net, count, start, end, cost, lower, capacity, added) bind(c, &
        name='nsx_add_arcs_i64')
      import
      integer(c_int32_t) :: raw_add_arcs_i64
      type(c_ptr), value :: net, start, end, cost, lower, capacity, added
      integer(c_int32_t), value :: count
    end function
    function raw_add_arcs_f32(net, count, start, end, cost, lower, capacity, added) bind(c, &
        name='nsx_add_arcs_f32')
      import
      integer(c_int32_t) :: raw_add_arcs_f32
      type(c_ptr), value :: net, start, end, cost, lower, capacity, added
      integer(c_int32_t), value :: count
    end function
    function raw_add_arcs_f64(net, count, start, end, cost, lower, capacity, added) bind(c, &
        name='nsx_add_arcs_f64')
      import
      integer(c_int32_t) :: raw_add_arcs_f64
      type(c_ptr), value :: net, start, end, cost, lower, capacity, added
      integer(c_int32_t), value :: count
    end function
    function raw_add_arc_i32(net, start, end, cost, lower, capacity, added) bind(c, &
        name='nsx_add_arc_i32')
      import
      integer(c_int32_t) :: raw_add_arc_i32
      type(c_ptr), value :: net, added
      integer(c_int32_t), value :: start, end, cost, lower, capacity
    end function
    function raw_add_arc_i64(net, start, end, cost, lower, capacity, added) bind(c, &
        name='nsx_add_arc_i64')
      import
      integer(c_int32_t) :: raw_add_arc_i64
      type(c_ptr), value :: net, added
      integer(c_int32_t), value :: start, end
      integer(c_int64_t), value :: cost, lower, capacity
    end function
    function raw_add_arc_f32(net, start, end, cost, lower, capacity, added) bind(c, &
        name='nsx_add_arc_f32')
      import
      integer(c_int32_t) :: raw_add_arc_f32
      type(c_ptr), value :: net, added
      integer(c_int32_t), value :: start, end
      real(c_float), value :: cost, lower, capacity
    end function
    function raw_add_arc_f64(net, start, end, cost, lower, capacity, added) bind(c, &
        name='nsx_add_arc_f64')
      import
      integer(c_int32_t) :: raw_add_arc_f64
      type(c_ptr), value :: net, added
      integer(c_int32_t), value :: start, end
      real(c_double), value :: cost, lower, capacity
    end function
    function raw_add_nodes_i32(net, count, supply, added) bind(c, name='nsx_add_nodes_i32')
      import
      integer(c_int32_t) :: raw_add_nodes_i32
      type(c_ptr), value :: net, supply, added
      integer(c_int32_t), value :: count
    end function
    function raw_add_nodes_i64(net, count, supply, added) bind(c, name='nsx_add_nodes_i64')
      import
      integer(c_int32_t) :: raw_add_nodes_i64
      type(c_ptr), value :: net, supply, added
      integer(c_int32_t), value :: count
    end function
    function raw_add_nodes_f32(net, count, supply, added) bind(c, name='nsx_add_nodes_f32')
      import
      integer(c_int32_t) :: raw_add_nodes_f32
      type(c_ptr), value :: net, supply, added
      integer(c_int32_t), value :: count
    end function
    function raw_add_nodes_f64(net, count, supply, added) bind(c, name='nsx_add_nodes_f64')
      import
      integer(c_int32_t) :: raw_add_nodes_f64
      type(c_ptr), value :: net, supply, added
      integer(c_int32_t), value :: count
    end function
    function raw_remove_arcs(net, count, arcs) bind(c, name='nsx_remove_arcs')
      import
      integer(c_int32_t) :: raw_remove_arcs
      type(c_ptr), value :: net, arcs
      integer(c_int32_t), value :: count
    end function
    function raw_remove_nodes(net, count, nodes) bind(c, name='nsx_remove_nodes')
      import
      integer(c_int32_t) :: raw_remove_nodes
      type(c_ptr), value :: net, nodes
      integer(c_int32_t), value :: count
    end function
    function raw_has_arc(net, arc, present) bind(c, name='nsx_has_arc')
      import
      integer(c_int32_t) :: raw_has_arc
      type(c_ptr), value :: net, present
      integer(c_int32_t), value :: arc
    end function
    function raw_has_node(net, node, present) bind(c, name='nsx_has_node')
      import
      integer(c_int32_t) :: raw_has_node
      type(c_ptr), value :: net, present
      integer(c_int32_t), value :: node
    end function
    function raw_solve(net) bind(c, name='nsx_solve')
      import
      integer(c_int32_t) :: raw_solve
      type(c_ptr), value :: net
    end function
    function raw_get_outcome(net) bind(c, name='nsx_get_outcome')
      import
      integer(c_int32_t) :: raw_get_outcome
      type(c_ptr), value :: net
    end function
    function raw_set_progress_callback(net, callback, context) bind(c, &
        name='nsx_set_progress_callback')
      import
      integer(c_int32_t) :: raw_set_progress_callback
      type(c_ptr), value :: net, context
      type(c_funptr), value :: callback
    end function
    function raw_solve_arrays_i32(nodes, arcs, start, end, cost, capacity, supply, index_base, &
        flow, price, objective) bind(c, name='nsx_solve_arrays_i32')
      import
      integer(c_int32_t) :: raw_solve_arrays_i32
      integer(c_int32_t), value :: nodes, arcs, index_base
      type(c_ptr), value :: start, end, cost, capacity, supply, flow, price, objective
    end function
    function raw_solve_arrays_i64(nodes, arcs, start, end, cost, capacity, supply, index_base, &
        flow, price, objective) bind(c, name='nsx_solve_arrays_i64')
      import
      integer(c_int32_t) :: raw_solve_arrays_i64
      integer(c_int32_t), value :: nodes, arcs, index_base
      type(c_ptr), value :: start, end, cost, capacity, supply, flow, price, objective
    end function
    function raw_solve_arrays_f32(nodes, arcs, start, end, cost, capacity, supply, index_base, &
        flow, price, objective) bind(c, name='nsx_solve_arrays_f32')
      import
      integer(c_int32_t) :: raw_solve_arrays_f32
      integer(c_int32_t), value :: nodes, arcs, index_base
      type(c_ptr), value :: start, end, cost, capacity, supply, flow, price, objective
    end function
    function raw_solve_arrays_f64(nodes, arcs, start, end, cost, capacity, supply, index_base, &
        flow, price, objective) bind(c, name='nsx_solve_arrays_f64')
      import
      integer(c_int32_t) :: raw_solve_arrays_f64
      integer(c_int32_t), value :: nodes, arcs, index_base
      type(c_ptr), value :: start, end, cost, capacity, supply, flow, price, objective
    end function
    function raw_solve_many(count, nets, threads, statuses) bind(c, name='nsx_solve_many')
      import
      integer(c_int32_t) :: raw_solve_many
      integer(c_int32_t), value :: count, threads
      type(c_ptr), value :: nets, statuses
    end function
    function raw_set_option_i32(net, key, value) bind(c, name='nsx_set_option_i32')
      import
      integer(c_int32_t) :: raw_set_option_i32
      type(c_ptr), value :: net
      integer(c_int32_t), value :: key, value
    end function
    function raw_set_option_i64(net, key, value) bind(c, name='nsx_set_option_i64')
      import
      integer(c_int32_t) :: raw_set_option_i64
      type(c_ptr), value :: net
      integer(c_int32_t), value :: key
      integer(c_int64_t), value :: value
    end function
    function raw_set_option_f32(net, key, value) bind(c, name='nsx_set_option_f32')
      import
      integer(c_int32_t) :: raw_set_option_f32
      type(c_ptr), value :: net
      integer(c_int32_t), value :: key
      real(c_float), value :: value
    end function
    function raw_set_option_f64(net, key, value) bind(c, name='nsx_set_option_f64')
      import
      integer(c_int32_t) :: raw_set_option_f64
      type(c_ptr), value :: net
      integer(c_int32_t), value :: key
      real(c_double), value :: value
    end function
    function raw_get_option_i32(net, key, value) bind(c, name='nsx_get_option_i32')
      import
      integer(c_int32_t) :: raw_get_option_i32
      type(c_ptr), value :: net, value
      integer(c_int32_t), value :: key
    end function
    function raw_get_option_i64(net, key, value) bind(c, name='nsx_get_option_i64')
      import
      integer(c_int32_t) :: raw_get_option_i64
      type(c_ptr), value :: net, value
      integer(c_int32_t), value :: key
    end function
    function raw_get_option_f32(net, key, value) bind(c, name='nsx_get_option_f32')
      import
      integer(c_int32_t) :: raw_get_option_f32
      type(c_ptr), value :: net, value
      integer(c_int32_t), value :: key
    end function
    function raw_get_option_f64(net, key, value) bind(c, name='nsx_get_option_f64')
      import
      integer(c_int32_t) :: raw_get_option_f64
      type(c_ptr), value :: net, value
      integer(c_int32_t), value :: key
    end function
    function raw_get_statistic_i32(net, key, value) bind(c, name='nsx_get_statistic_i32')
      import
      integer(c_int32_t) :: raw_get_statistic_i32
      type(c_ptr), value :: net, value
      integer(c_int32_t), value :: key
    end function
    function raw_get_statistic_i64(net, key, value) bind(c, name='nsx_get_statistic_i64')
      import
      integer(c_int32_t) :: raw_get_statistic_i64
      type(c_ptr), value :: net, value
      integer(c_int32_t), value :: key
    end function
    function raw_get_statistic_f32(net, key, value) bind(c, name='nsx_get_statistic_f32')
      import
      integer(c_int32_t) :: raw_get_statistic_f32
      type(c_ptr), value :: net, value
      integer(c_int32_t), value :: key
    end function
    function raw_get_statistic_f64(net, key, value) bind(c, name='nsx_get_statistic_f64')
      import
      integer(c_int32_t) :: raw_get_statistic_f64
      type(c_ptr), value :: net, value
      integer(c_int32_t), value :: key
    end function
    function raw_get_log(net, room, text, size) bind(c, name='nsx_get_log')
      import
      integer(c_int32_t) :: raw_get_log
      type(c_ptr), value :: net, text, size
      integer(c_size_t), value :: room
    end function
    function raw_get_infeasibility_i32(net, kind, amount, room, nodes, count) bind(c, &
        name='nsx_get_infeasibility_i32')
      import
      integer(c_int32_t) :: raw_get_infeasibility_i32
      type(c_ptr), value :: net, kind, amount, nodes, count
      integer(c_int32_t), value :: room
    end function
    function raw_get_infeasibility_i64(net, kind, amount, room, nodes, count) bind(c, &
        name='nsx_get_infeasibility_i64')
      import
      integer(c_int32_t) :: raw_get_infeasibility_i64
      type(c_ptr), value :: net, kind, amount, nodes, count
      integer(c_int32_t), value :: room
    end function
    function raw_get_infeasibility_f32(net, kind, amount, room, nodes, count) bind(c, &
        name='nsx_get_infeasibility_f32')
      import
      integer(c_int32_t) :: raw_get_infeasibility_f32
      type(c_ptr), value :: net, kind, amount, nodes, count
      integer(c_int32_t), value :: room
    end function
    function raw_get_infeasibility_f64(net, kind, amount, room, nodes, count) bind(c, &
        name='nsx_get_infeasibility_f64')
      import
      integer(c_int32_t) :: raw_get_infeasibility_f64
      type(c_ptr), value :: net, kind, amount, nodes, count
      integer(c_int32_t), value :: room
    end function
    function raw_get_binding_arcs(net, room, arcs, count) bind(c, name='nsx_get_binding_arcs')
      import
      integer(c_int32_t) :: raw_get_binding_arcs
      type(c_ptr), value :: net, arcs, count
      integer(c_int32_t), value :: room
    end function
    function raw_get_relaxation_i32(net, arcs, capacity_penalty, lower_penalty, nodes, &
        supply_penalty, capacity, lower, supply, cost) bind(c, name='nsx_get_relaxation_i32')
      import
      integer(c_int32_t) :: raw_get_relaxation_i32
      type(c_ptr), value :: net, capacity_penalty, lower_penalty, supply_penalty, capacity, &
        lower, supply, cost
      integer(c_int32_t), value :: arcs, nodes
    end function
    function raw_get_relaxation_i64(net, arcs, capacity_penalty, lower_penalty, nodes, &
        supply_penalty, capacity, lower, supply, cost) bind(c, name='nsx_get_relaxation_i64')
      import
      integer(c_int32_t) :: raw_get_relaxation_i64
      type(c_ptr), value :: net, capacity_penalty, lower_penalty, supply_penalty, capacity, &
        lower, supply, cost
      integer(c_int32_t), value :: arcs, nodes
    end function
    function raw_get_relaxation_f32(net, arcs, capacity_penalty, lower_penalty, nodes, &
        supply_penalty, capacity, lower, supply, cost) bind(c, name='nsx_get_relaxation_f32')
      import
      integer(c_int32_t) :: raw_get_relaxation_f32
      type(c_ptr), value :: net, capacity_penalty, lower_penalty, supply_penalty, capacity, &
        lower, supply, cost
      integer(c_int32_t), value :: arcs, nodes
    end function
    function raw_get_relaxation_f64(net, arcs, capacity_penalty, lower_penalty, nodes, &
        supply_penalty, capacity, lower, supply, cost) bind(c, name='nsx_get_relaxation_f64')
      import
      integer(c_int32_t) :: raw_get_relaxation_f64
      type(c_ptr), value :: net, capacity_penalty, lower_penalty, supply_penalty, capacity, &
        lower, supply, cost
      integer(c_int32_t), value :: arcs, nodes
    end function
    function raw_get_unbounded_cycle(net, room, arcs, forward, count) bind(c, &
        name='nsx_get_unbounded_cycle')
      import
      integer(c_int32_t) :: raw_get_unbounded_cycle
      type(c_ptr), value :: net, arcs, forward, count
      integer(c_int32_t), value :: room
    end function
    function raw_verify_i32(net, arcs, flow, nodes, price, cost) bind(c, &
        name='nsx_verify_i32')
      import
      integer(c_int32_t) :: raw_verify_i32
      type(c_ptr), value :: net, flow, price, cost
      integer(c_int32_t), value :: arcs, nodes
    end function
    function raw_verify_i64(net, arcs, flow, nodes, price, cost) bind(c, &
        name='nsx_verify_i64')
      import
      integer(c_int32_t) :: raw_verify_i64
      type(c_ptr), value :: net, flow, price, cost
      integer(c_int32_t), value :: arcs, nodes
    end function
    function raw_verify_f32(net, arcs, flow, nodes, price, cost) bind(c, &
        name='nsx_verify_f32')
      import
      integer(c_int32_t) :: raw_verify_f32
      type(c_ptr), value :: net, flow, price, cost
      integer(c_int32_t), value :: arcs, nodes
    end function
    function raw_verify_f64(net, arcs, flow, nodes, price, cost) bind(c, &
        name='nsx_verify_f64')
      import
      integer(c_int32_t) :: raw_verify_f64
      type(c_ptr), value :: net, flow, price, cost
      integer(c_int32_t), value :: arcs, nodes
    end function
    function raw_verify_outcome(net) bind(c, name='nsx_verify_outcome')
      import
      integer(c_int32_t) :: raw_verify_outcome
      type(c_ptr), value :: net
    end function
    function raw_get_changed_arcs(net, room, arcs, count) bind(c, name='nsx_get_changed_arcs')
      import
      integer(c_int32_t) :: raw_get_changed_arcs
      type(c_ptr), value :: net, arcs, count
      integer(c_int32_t), value :: room
    end function
    function raw_get_basis(net, arcs, basis) bind(c, name='nsx_get_basis')
      import
      integer(c_int32_t) :: raw_get_basis
      type(c_ptr), value :: net, basis
      integer(c_int32_t), value :: arcs
    end function
    function raw_set_basis(net, arcs, basis) bind(c, name='nsx_set_basis')
      import
      integer(c_int32_t) :: raw_set_basis
      type(c_ptr), value :: net, basis
      integer(c_int32_t), value :: arcs
    end function
    function raw_get_tree(net, nodes, pred, depth, thread) bind(c, name='nsx_get_tree')
      import
      integer(c_int32_t) :: raw_get_tree
      type(c_ptr), value :: net, pred, depth, thread
      integer(c_int32_t), value :: nodes
    end function
    function raw_set_start_i32(net, arcs, flow, nodes, price) bind(c, &
        name='nsx_set_start_i32')
      import
      integer(c_int32_t) :: raw_set_start_i32
      type(c_ptr), value :: net, flow, price
      integer(c_int32_t), value :: arcs, nodes
    end function
    function raw_set_start_i64(net, arcs, flow, nodes, price) bind(c, &
        name='nsx_set_start_i64')
      import
      integer(c_int32_t) :: raw_set_start_i64
      type(c_ptr), value :: net, flow, price
      integer(c_int32_t), value :: arcs, nodes
    end function
    function raw_set_start_f32(net, arcs, flow, nodes, price) bind(c, &
        name='nsx_set_start_f32')
      import
      integer(c_int32_t) :: raw_set_start_f32
      type(c_ptr), value :: net, flow, price
      integer(c_int32_t), value :: arcs, nodes
    end function
    function raw_set_start_f64(net, arcs, flow, nodes, price) bind(c, &
        name='nsx_set_start_f64')
      import
      integer(c_int32_t) :: raw_set_start_f64
      type(c_ptr), value :: net, flow, price
      integer(c_int32_t), value :: arcs, nodes
    end function
    function raw_forget(net) bind(c, name='nsx_forget')
      import
      integer(c_int32_t) :: raw_forget
      type(c_ptr), value :: net
    end function
    function raw_get_cost_range_i32(net, arc, low, high) bind(c, &
        name='nsx_get_cost_range_i32')
      import
      integer(c_int32_t) :: raw_get_cost_range_i32
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: arc
    end function
    function raw_get_cost_range_i64(net, arc, low, high) bind(c, &
        name='nsx_get_cost_range_i64')
      import
      integer(c_int32_t) :: raw_get_cost_range_i64
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: arc
    end function
    function raw_get_cost_range_f32(net, arc, low, high) bind(c, &
        name='nsx_get_cost_range_f32')
      import
      integer(c_int32_t) :: raw_get_cost_range_f32
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: arc
    end function
    function raw_get_cost_range_f64(net, arc, low, high) bind(c, &
        name='nsx_get_cost_range_f64')
      import
      integer(c_int32_t) :: raw_get_cost_range_f64
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: arc
    end function
    function raw_get_capacity_range_i32(net, arc, low, high) bind(c, &
        name='nsx_get_capacity_range_i32')
      import
      integer(c_int32_t) :: raw_get_capacity_range_i32
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: arc
    end function
    function raw_get_capacity_range_i64(net, arc, low, high) bind(c, &
        name='nsx_get_capacity_range_i64')
      import
      integer(c_int32_t) :: raw_get_capacity_range_i64
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: arc
    end function
    function raw_get_capacity_range_f32(net, arc, low, high) bind(c, &
        name='nsx_get_capacity_range_f32')
      import
      integer(c_int32_t) :: raw_get_capacity_range_f32
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: arc
    end function
    function raw_get_capacity_range_f64(net, arc, low, high) bind(c, &
        name='nsx_get_capacity_range_f64')
      import
      integer(c_int32_t) :: raw_get_capacity_range_f64
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: arc
    end function
    function raw_get_cost_ranges_i32(net, count, low, high) bind(c, &
        name='nsx_get_cost_ranges_i32')
      import
      integer(c_int32_t) :: raw_get_cost_ranges_i32
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: count
    end function
    function raw_get_cost_ranges_i64(net, count, low, high) bind(c, &
        name='nsx_get_cost_ranges_i64')
      import
      integer(c_int32_t) :: raw_get_cost_ranges_i64
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: count
    end function
    function raw_get_cost_ranges_f32(net, count, low, high) bind(c, &
        name='nsx_get_cost_ranges_f32')
      import
      integer(c_int32_t) :: raw_get_cost_ranges_f32
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: count
    end function
    function raw_get_cost_ranges_f64(net, count, low, high) bind(c, &
        name='nsx_get_cost_ranges_f64')
      import
      integer(c_int32_t) :: raw_get_cost_ranges_f64
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: count
    end function
    function raw_get_capacity_ranges_i32(net, count, low, high) bind(c, &
        name='nsx_get_capacity_ranges_i32')
      import
      integer(c_int32_t) :: raw_get_capacity_ranges_i32
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: count
    end function
    function raw_get_capacity_ranges_i64(net, count, low, high) bind(c, &
        name='nsx_get_capacity_ranges_i64')
      import
      integer(c_int32_t) :: raw_get_capacity_ranges_i64
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: count
    end function
    function raw_get_capacity_ranges_f32(net, count, low, high) bind(c, &
        name='nsx_get_capacity_ranges_f32')
      import
      integer(c_int32_t) :: raw_get_capacity_ranges_f32
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: count
    end function
    function raw_get_capacity_ranges_f64(net, count, low, high) bind(c, &
        name='nsx_get_capacity_ranges_f64')
      import
      integer(c_int32_t) :: raw_get_capacity_ranges_f64
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: count
    end function
    function raw_get_supply_shift_range_i32(net, from, to, low, high) bind(c, &
        name='nsx_get_supply_shift_range_i32')
      import
      integer(c_int32_t) :: raw_get_supply_shift_range_i32
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: from, to
    end function
    function raw_get_supply_shift_range_i64(net, from, to, low, high) bind(c, &
        name='nsx_get_supply_shift_range_i64')
      import
      integer(c_int32_t) :: raw_get_supply_shift_range_i64
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: from, to
    end function
    function raw_get_supply_shift_range_f32(net, from, to, low, high) bind(c, &
        name='nsx_get_supply_shift_range_f32')
      import
      integer(c_int32_t) :: raw_get_supply_shift_range_f32
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: from, to
    end function
    function raw_get_supply_shift_range_f64(net, from, to, low, high) bind(c, &
        name='nsx_get_supply_shift_range_f64')
      import
      integer(c_int32_t) :: raw_get_supply_shift_range_f64
      type(c_ptr), value :: net, low, high
      integer(c_int32_t), value :: from, to
    end function
    function raw_save(net, path) bind(c, name='nsx_save')
      import
      integer(c_int32_t) :: raw_save
      type(c_ptr), value :: net, path
    end function
    function raw_load(path, out) bind(c, name='nsx_load')
      import
      integer(c_int32_t) :: raw_load
      type(c_ptr), value :: path
      type(c_ptr), intent(inout) :: out
    end function
    function raw_save_buffer(net, room, buffer, size) bind(c, name='nsx_save_buffer')
      import
      integer(c_int32_t) :: raw_save_buffer
      type(c_ptr), value :: net, buffer, size
      integer(c_size_t), value :: room
    end function
    function raw_load_buffer(size, buffer, out) bind(c, name='nsx_load_buffer')
      import
      integer(c_int32_t) :: raw_load_buffer
      integer(c_size_t), value :: size
      type(c_ptr), value :: buffer
      type(c_ptr), intent(inout) :: out
    end function
    function raw_transportation_i32(rows, columns, cost, order, supply, demand, balance, &
        sense, index_base, flow, price, objective) bind(c, name='nsx_transportation_i32')
      import
      integer(c_int32_t) :: raw_transportation_i32
      integer(c_int32_t), value :: rows, columns, order, balance, sense, index_base
      type(c_ptr), value :: cost, supply, demand, flow, price, objective
    end function
    function raw_transportation_i64(rows, columns, cost, order, supply, demand, balance, &
        sense, index_base, flow, price, objective) bind(c, name='nsx_transportation_i64')
      import
      integer(c_int32_t) :: raw_transportation_i64
      integer(c_int32_t), value :: rows, columns, order, balance, sense, index_base
      type(c_ptr), value :: cost, supply, demand, flow, price, objective
    end function
    function raw_transportation_f32(rows, columns, cost, order, supply, demand, balance, &
        sense, index_base, flow, price, objective) bind(c, name='nsx_transportation_f32')
      import
      integer(c_int32_t) :: raw_transportation_f32
      integer(c_int32_t), value :: rows, columns, order, balance, sense, index_base
      type(c_ptr), value :: cost, supply, demand, flow, price, objective
    end function
    function raw_transportation_f64(rows, columns, cost, order, supply, demand, balance, &
        sense, index_base, flow, price, objective) bind(c, name='nsx_transportation_f64')
      import
      integer(c_int32_t) :: raw_transportation_f64
      integer(c_int32_t), value :: rows, columns, order, balance, sense, index_base
      type(c_ptr), value :: cost, supply, demand, flow, price, objective
    end function
    function raw_assignment_i32(rows, columns, cost, order, sense, index_base, column_of, &
        objective) bind(c, name='nsx_assignment_i32')
      import
      integer(c_int32_t) :: raw_assignment_i32
      integer(c_int32_t), value :: rows, columns, order, sense, index_base
      type(c_ptr), value :: cost, column_of, objective
    end function
    function raw_assignment_i64(rows, columns, cost, order, sense, index_base, column_of, &
        objective) bind(c, name='nsx_assignment_i64')
      import
      integer(c_int32_t) :: raw_assignment_i64
      integer(c_int32_t), value :: rows, columns, order, sense, index_base
      type(c_ptr), value :: cost, column_of, objective
    end function
    function raw_assignment_f32(rows, columns, cost, order, sense, index_base, column_of, &
        objective) bind(c, name='nsx_assignment_f32')
      import
      integer(c_int32_t) :: raw_assignment_f32
      integer(c_int32_t), value :: rows, columns, order, sense, index_base
      type(c_ptr), value :: cost, column_of, objective
    end function
    function raw_assignment_f64(rows, columns, cost, order, sense, index_base, column_of, &
        objective) bind(c, name='nsx_assignment_f64')
      import
      integer(c_int32_t) :: raw_assignment_f64
      integer(c_int32_t), value :: rows, columns, order, sense, index_base
      type(c_ptr), value :: cost, column_of, objective
    end function
    function raw_partial_assignment_i32(rows, columns, cost, order, sense, cost_limit, &
        index_base, column_of, objective) bind(c, name='nsx_partial_assignment_i32')
      import
      integer(c_int32_t) :: raw_partial_assignment_i32
      integer(c_int32_t), value :: rows, columns, order, sense, cost_limit, index_base
      type(c_ptr), value :: cost, column_of, objective
    end function
    function raw_partial_assignment_i64(rows, columns, cost, order, sense, cost_limit, &
        index_base, column_of, objective) bind(c, name='nsx_partial_assignment_i64')
      import
      integer(c_int32_t) :: raw_partial_assignment_i64
      integer(c_int32_t), value :: rows, columns, order, sense, index_base
      type(c_ptr), value :: cost, column_of, objective
      integer(c_int64_t), value :: cost_limit
    end function
    function raw_partial_assignment_f32(rows, columns, cost, order, sense, cost_limit, &
        index_base, column_of, objective) bind(c, name='nsx_partial_assignment_f32')
      import
      integer(c_int32_t) :: raw_partial_assignment_f32
      integer(c_int32_t), value :: rows, columns, order, sense, index_base
      type(c_ptr), value :: cost, column_of, objective
      real(c_float), value :: cost_limit
    end function
    function raw_partial_assignment_f64(rows, columns, cost, order, sense, cost_limit, &
        index_base, column_of, objective) bind(c, name='nsx_partial_assignment_f64')
      import
      integer(c_int32_t) :: raw_partial_assignment_f64
      integer(c_int32_t), value :: rows, columns, order, sense, index_base
      type(c_ptr), value :: cost, column_of, objective
      real(c_double), value :: cost_limit
    end function
    function raw_sparse_assignment_i32(rows, columns, pairs, row, column, cost, sense, &
        cost_limit, index_base, column_of, objective) bind(c, name='nsx_sparse_assignment_i32')
      import
      integer(c_int32_t) :: raw_sparse_assignment_i32
      integer(c_int32_t), value :: rows, columns, pairs, sense, cost_limit, index_base
      type(c_ptr), value :: row, column, cost, column_of, objective
    end function
    function raw_sparse_assignment_i64(rows, columns, pairs, row, column, cost, sense, &
        cost_limit, index_base, column_of, objective) bind(c, name='nsx_sparse_assignment_i64')
      import
      integer(c_int32_t) :: raw_sparse_assignment_i64
      integer(c_int32_t), value :: rows, columns, pairs, sense, index_base
      type(c_ptr), value :: row, column, cost, column_of, objective
      integer(c_int64_t), value :: cost_limit
    end function
    function raw_sparse_assignment_f32(rows, columns, pairs, row, column, cost, sense, &
        cost_limit, index_base, column_of, objective) bind(c, name='nsx_sparse_assignment_f32')
      import
      integer(c_int32_t) :: raw_sparse_assignment_f32
      integer(c_int32_t), value :: rows, columns, pairs, sense, index_base
      type(c_ptr), value :: row, column, cost, column_of, objective
      real(c_float), value :: cost_limit
    end function
    function raw_sparse_assignment_f64(rows, columns, pairs, row, column, cost, sense, &
        cost_limit, index_base, column_of, objective) bind(c, name='nsx_sparse_assignment_f64')
      import
      integer(c_int32_t) :: raw_sparse_assignment_f64
      integer(c_int32_t), value :: rows, columns, pairs, sense, index_base
      type(c_ptr), value :: row, column, cost, column_of, objective
      real(c_double), value :: cost_limit
    end function
    function raw_create_assignment_i32(rows, columns, cost, order, sense, index_base, out) &
        bind(c, name='nsx_create_assignment_i32')
      import
      integer(c_int32_t) :: raw_create_assignment_i32
      integer(c_int32_t), value :: rows, columns, order, sense, index_base
      type(c_ptr), value :: cost
      type(c_ptr), intent(inout) :: out
    end function
    function raw_create_assignment_i64(rows, columns, cost, order, sense, index_base, out) &
        bind(c, name='nsx_create_assignment_i64')
      import
      integer(c_int32_t) :: raw_create_assignment_i64
      integer(c_int32_t), value :: rows, columns, order, sense, index_base
      type(c_ptr), value :: cost
      type(c_ptr), intent(inout) :: out
    end function
    function raw_create_assignment_f32(rows, columns, cost, order, sense, index_base, out) &
        bind(c, name='nsx_create_assignment_f32')
      import
      integer(c_int32_t) :: raw_create_assignment_f32
      integer(c_int32_t), value :: rows, columns, order, sense, index_base
      type(c_ptr), value :: cost
      type(c_ptr), intent(inout) :: out
    end function
    function raw_create_assignment_f64(rows, columns, cost, order, sense, index_base, out) &
        bind(c, name='nsx_create_assignment_f64')
      import
      integer(c_int32_t) :: raw_create_assignment_f64
      integer(c_int32_t), value :: rows, columns, order, sense, index_base
      type(c_ptr), value :: cost
      type(c_ptr), intent(inout) :: out
    end function
    function raw_get_assignment(net, rows, column_of) bind(c, name='nsx_get_assignment')
      import
      integer(c_int32_t) :: raw_get_assignment
      type(c_ptr), value :: net, column_of
      integer(c_int32_t), value :: rows
    end function
    function raw_max_flow_i32(nodes, arcs, start, end, capacity, source, sink, index_base, &
        value, flow, source_side) bind(c, name='nsx_max_flow_i32')
      import
      integer(c_int32_t) :: raw_max_flow_i32
      integer(c_int32_t), value :: nodes, arcs, source, sink, index_base
      type(c_ptr), value :: start, end, capacity, value, flow, source_side
    end function
    function raw_max_flow_i64(nodes, arcs, start, end, capacity, source, sink, index_base, &
        value, flow, source_side) bind(c, name='nsx_max_flow_i64')
      import
      integer(c_int32_t) :: raw_max_flow_i64
      integer(c_int32_t), value :: nodes, arcs, source, sink, index_base
      type(c_ptr), value :: start, end, capacity, value, flow, source_side
    end function
    function raw_max_flow_f32(nodes, arcs, start, end, capacity, source, sink, index_base, &
        value, flow, source_side) bind(c, name='nsx_max_flow_f32')
      import
      integer(c_int32_t) :: raw_max_flow_f32
      integer(c_int32_t), value :: nodes, arcs, source, sink, index_base
      type(c_ptr), value :: start, end, capacity, value, flow, source_side
    end function
    function raw_max_flow_f64(nodes, arcs, start, end, capacity, source, sink, index_base, &
        value, flow, source_side) bind(c, name='nsx_max_flow_f64')
      import
      integer(c_int32_t) :: raw_max_flow_f64
      integer(c_int32_t), value :: nodes, arcs, source, sink, index_base
      type(c_ptr), value :: start, end, capacity, value, flow, source_side
    end function
    function raw_min_cost_max_flow_i32(nodes, arcs, start, end, cost, capacity, source, sink, &
        index_base, value, flow, source_side, objective) bind(c, name='nsx_min_cost_max_flow_i32')
      import
      integer(c_int32_t) :: raw_min_cost_max_flow_i32
      integer(c_int32_t), value :: nodes, arcs, source, sink, index_base
      type(c_ptr), value :: start, end, cost, capacity, value, flow, source_side, objective
    end function
    function raw_min_cost_max_flow_i64(nodes, arcs, start, end, cost, capacity, source, sink, &
        index_base, value, flow, source_side, objective) bind(c, name='nsx_min_cost_max_flow_i64')
      import
      integer(c_int32_t) :: raw_min_cost_max_flow_i64
      integer(c_int32_t), value :: nodes, arcs, source, sink, index_base
      type(c_ptr), value :: start, end, cost, capacity, value, flow, source_side, objective
    end function
    function raw_min_cost_max_flow_f32(nodes, arcs, start, end, cost, capacity, source, sink, &
        index_base, value, flow, source_side, objective) bind(c, name='nsx_min_cost_max_flow_f32')
      import
      integer(c_int32_t) :: raw_min_cost_max_flow_f32
      integer(c_int32_t), value :: nodes, arcs, source, sink, index_base
      type(c_ptr), value :: start, end, cost, capacity, value, flow, source_side, objective
    end function
    function raw_min_cost_max_flow_f64(nodes, arcs, start, end, cost, capacity, source, sink, &
        index_base, value, flow, source_side, objective) bind(c, name='nsx_min_cost_max_flow_f64')
      import
      integer(c_int32_t) :: raw_min_cost_max_flow_f64
      integer(c_int32_t), value :: nodes, arcs, source, sink, index_base
      type(c_ptr), value :: start, end, cost, capacity, value, flow, source_side, objective
    end function
    function raw_solve_max_flow_i32(net, source, sink, value, nodes, source_side) bind(c, &
        name='nsx_solve_max_flow_i32')
      import
      integer(c_int32_t) :: raw_solve_max_flow_i32
      type(c_ptr), value :: net, value, source_side
      integer(c_int32_t), value :: source, sink, nodes
    end function
    function raw_solve_max_flow_i64(net, source, sink, value, nodes, source_side) bind(c, &
        name='nsx_solve_max_flow_i64')
      import
      integer(c_int32_t) :: raw_solve_max_flow_i64
      type(c_ptr), value :: net, value, source_side
      integer(c_int32_t), value :: source, sink, nodes
    end function
    function raw_solve_max_flow_f32(net, source, sink, value, nodes, source_side) bind(c, &
        name='nsx_solve_max_flow_f32')
      import
      integer(c_int32_t) :: raw_solve_max_flow_f32
      type(c_ptr), value :: net, value, source_side
      integer(c_int32_t), value :: source, sink, nodes
    end function
    function raw_solve_max_flow_f64(net, source, sink, value, nodes, source_side) bind(c, &
        name='nsx_solve_max_flow_f64')
      import
      integer(c_int32_t) :: raw_solve_max_flow_f64
      type(c_ptr), value :: net, value, source_side
      integer(c_int32_t), value :: source, sink, nodes
    end function
    function raw_transport_points_i32(net, rows, columns, dimension, x, y, supply, demand, &
        metric, index_base, room, row, column, amount, count, price, objective) bind(c, &
        name='nsx_transport_points_i32')
      import
      integer(c_int32_t) :: raw_transport_points_i32
      type(c_ptr), value :: net, x, y, supply, demand, row, column, amount, count, price, &
        objective
      integer(c_int32_t), value :: rows, columns, dimension, metric, index_base, room
    end function
    function raw_transport_points_i64(net, rows, columns, dimension, x, y, supply, demand, &
        metric, index_base, room, row, column, amount, count, price, objective) bind(c, &
        name='nsx_transport_points_i64')
      import
      integer(c_int32_t) :: raw_transport_points_i64
      type(c_ptr), value :: net, x, y, supply, demand, row, column, amount, count, price, &
        objective
      integer(c_int32_t), value :: rows, columns, dimension, metric, index_base, room
    end function
    function raw_transport_points_f32(net, rows, columns, dimension, x, y, supply, demand, &
        metric, index_base, room, row, column, amount, count, price, objective) bind(c, &
        name='nsx_transport_points_f32')
      import
      integer(c_int32_t) :: raw_transport_points_f32
      type(c_ptr), value :: net, x, y, supply, demand, row, column, amount, count, price, &
        objective
      integer(c_int32_t), value :: rows, columns, dimension, metric, index_base, room
    end function
    function raw_transport_points_f64(net, rows, columns, dimension, x, y, supply, demand, &
        metric, index_base, room, row, column, amount, count, price, objective) bind(c, &
        name='nsx_transport_points_f64')
      import
      integer(c_int32_t) :: raw_transport_points_f64
      type(c_ptr), value :: net, x, y, supply, demand, row, column, amount, count, price, &
        objective
      integer(c_int32_t), value :: rows, columns, dimension, metric, index_base, room
    end function
    function raw_transport_lazy_i32(net, rows, columns, callback, context, supply, demand, &
        index_base, room, row, column, amount, count, price, objective) bind(c, &
        name='nsx_transport_lazy_i32')
      import
      integer(c_int32_t) :: raw_transport_lazy_i32
      type(c_ptr), value :: net, context, supply, demand, row, column, amount, count, price, &
        objective
      integer(c_int32_t), value :: rows, columns, index_base, room
      type(c_funptr), value :: callback
    end function
    function raw_transport_lazy_i64(net, rows, columns, callback, context, supply, demand, &
        index_base, room, row, column, amount, count, price, objective) bind(c, &
        name='nsx_transport_lazy_i64')
      import
      integer(c_int32_t) :: raw_transport_lazy_i64
      type(c_ptr), value :: net, context, supply, demand, row, column, amount, count, price, &
        objective
      integer(c_int32_t), value :: rows, columns, index_base, room
      type(c_funptr), value :: callback
    end function
    function raw_transport_lazy_f32(net, rows, columns, callback, context, supply, demand, &
        index_base, room, row, column, amount, count, price, objective) bind(c, &
        name='nsx_transport_lazy_f32')
      import
      integer(c_int32_t) :: raw_transport_lazy_f32
      type(c_ptr), value :: net, context, supply, demand, row, column, amount, count, price, &
        objective
      integer(c_int32_t), value :: rows, columns, index_base, room
      type(c_funptr), value :: callback
    end function
    function raw_transport_lazy_f64(net, rows, columns, callback, context, supply, demand, &
        index_base, room, row, column, amount, count, price, objective) bind(c, &
        name='nsx_transport_lazy_f64')
      import
      integer(c_int32_t) :: raw_transport_lazy_f64
      type(c_ptr), value :: net, context, supply, demand, row, column, amount, count, price, &
        objective
      integer(c_int32_t), value :: rows, columns, index_base, room
      type(c_funptr), value :: callback
    end function
    function raw_verify_transport_points_i32(net, rows, columns, dimension, x, y, supply, &
        demand, metric, index_base, pairs, row, column, amount, price) bind(c, &
        name='nsx_verify_transport_points_i32')
      import
      integer(c_int32_t) :: raw_verify_transport_points_i32
      type(c_ptr), value :: net, x, y, supply, demand, row, column, amount, price
      integer(c_int32_t), value :: rows, columns, dimension, metric, index_base, pairs
    end function
    function raw_verify_transport_points_i64(net, rows, columns, dimension, x, y, supply, &
        demand, metric, index_base, pairs, row, column, amount, price) bind(c, &
        name='nsx_verify_transport_points_i64')
      import
      integer(c_int32_t) :: raw_verify_transport_points_i64
      type(c_ptr), value :: net, x, y, supply, demand, row, column, amount, price
      integer(c_int32_t), value :: rows, columns, dimension, metric, index_base, pairs
    end function
    function raw_verify_transport_points_f32(net, rows, columns, dimension, x, y, supply, &
        demand, metric, index_base, pairs, row, column, amount, price) bind(c, &
        name='nsx_verify_transport_points_f32')
      import
      integer(c_int32_t) :: raw_verify_transport_points_f32
      type(c_ptr), value :: net, x, y, supply, demand, row, column, amount, price
      integer(c_int32_t), value :: rows, columns, dimension, metric, index_base, pairs
    end function
    function raw_verify_transport_points_f64(net, rows, columns, dimension, x, y, supply, &
        demand, metric, index_base, pairs, row, column, amount, price) bind(c, &
        name='nsx_verify_transport_points_f64')
      import
      integer(c_int32_t) :: raw_verify_transport_points_f64
      type(c_ptr), value :: net, x, y, supply, demand, row, column, amount, price
      integer(c_int32_t), value :: rows, columns, dimension, metric, index_base, pairs
    end function
    function raw_verify_transport_lazy_i32(net, rows, columns, callback, context, supply, &
        demand, index_base, pairs, row, column, amount, price) bind(c, &
        name='nsx_verify_transport_lazy_i32')
      import
      integer(c_int32_t) :: raw_verify_transport_lazy_i32
      type(c_ptr), value :: net, context, supply, demand, row, column, amount, price
      integer(c_int32_t), value :: rows, columns, index_base, pairs
      type(c_funptr), value :: callback
    end function
    function raw_verify_transport_lazy_i64(net, rows, columns, callback, context, supply, &
        demand, index_base, pairs, row, column, amount, price) bind(c, &
        name='nsx_verify_transport_lazy_i64')
      import
      integer(c_int32_t) :: raw_verify_transport_lazy_i64
      type(c_ptr), value :: net, context, supply, demand, row, column, amount, price
      integer(c_int32_t), value :: rows, columns, index_base, pairs
      type(c_funptr), value :: callback
    end function
    function raw_verify_transport_lazy_f32(net, rows, columns, callback, context, supply, &
        demand, index_base, pairs, row, column, amount, price) bind(c, &
        name='nsx_verify_transport_lazy_f32')
      import
      integer(c_int32_t) :: raw_verify_transport_lazy_f32
      type(c_ptr), value :: net, context, supply, demand, row, column, amount, price
      integer(c_int32_t), value :: rows, columns, index_base, pairs
      type(c_funptr), value :: callback
    end function
    function raw_verify_transport_lazy_f64(net, rows, columns, callback, context, supply, &
        demand, index_base, pairs, row, column, amount, price) bind(c, &
        name='nsx_verify_transport_lazy_f64')
      import
      integer(c_int32_t) :: raw_verify_transport_lazy_f64
      type(c_ptr), value :: net, context, supply, demand, row, column, amount, price
      integer(c_int32_t), value :: rows, columns, index_base, pairs
      type(c_funptr), value :: callback
    end function
    function raw_shortest_paths_i32(nodes, arcs, start, end, length, origin, index_base, &
        distance, pred, cycle, count) bind(c, name='nsx_shortest_paths_i32')
      import
      integer(c_int32_t) :: raw_shortest_paths_i32
      integer(c_int32_t), value :: nodes, arcs, origin, index_base
      type(c_ptr), value :: start, end, length, distance, pred, cycle, count
    end function
    function raw_shortest_paths_i64(nodes, arcs, start, end, length, origin, index_base, &
        distance, pred, cycle, count) bind(c, name='nsx_shortest_paths_i64')
      import
      integer(c_int32_t) :: raw_shortest_paths_i64
      integer(c_int32_t), value :: nodes, arcs, origin, index_base
      type(c_ptr), value :: start, end, length, distance, pred, cycle, count
    end function
    function raw_shortest_paths_f32(nodes, arcs, start, end, length, origin, index_base, &
        distance, pred, cycle, count) bind(c, name='nsx_shortest_paths_f32')
      import
      integer(c_int32_t) :: raw_shortest_paths_f32
      integer(c_int32_t), value :: nodes, arcs, origin, index_base
      type(c_ptr), value :: start, end, length, distance, pred, cycle, count
    end function
    function raw_shortest_paths_f64(nodes, arcs, start, end, length, origin, index_base, &
        distance, pred, cycle, count) bind(c, name='nsx_shortest_paths_f64')
      import
      integer(c_int32_t) :: raw_shortest_paths_f64
      integer(c_int32_t), value :: nodes, arcs, origin, index_base
      type(c_ptr), value :: start, end, length, distance, pred, cycle, count
    end function
    function raw_solve_shortest_paths_i32(net, origin, nodes, distance, pred, cycle, count) &
        bind(c, name='nsx_solve_shortest_paths_i32')
      import
      integer(c_int32_t) :: raw_solve_shortest_paths_i32
      type(c_ptr), value :: net, distance, pred, cycle, count
      integer(c_int32_t), value :: origin, nodes
    end function
    function raw_solve_shortest_paths_i64(net, origin, nodes, distance, pred, cycle, count) &
        bind(c, name='nsx_solve_shortest_paths_i64')
      import
      integer(c_int32_t) :: raw_solve_shortest_paths_i64
      type(c_ptr), value :: net, distance, pred, cycle, count
      integer(c_int32_t), value :: origin, nodes
    end function
    function raw_solve_shortest_paths_f32(net, origin, nodes, distance, pred, cycle, count) &
        bind(c, name='nsx_solve_shortest_paths_f32')
      import
      integer(c_int32_t) :: raw_solve_shortest_paths_f32
      type(c_ptr), value :: net, distance, pred, cycle, count
      integer(c_int32_t), value :: origin, nodes
    end function
    function raw_solve_shortest_paths_f64(net, origin, nodes, distance, pred, cycle, count) &
        bind(c, name='nsx_solve_shortest_paths_f64')
      import
      integer(c_int32_t) :: raw_solve_shortest_paths_f64
      type(c_ptr), value :: net, distance, pred, cycle, count
      integer(c_int32_t), value :: origin, nodes
    end function
    function raw_decompose_i32(net, arcs, flow, route_room, first, last, amount, length, &
        routes, step_room, step_arcs, forward, steps) bind(c, name='nsx_decompose_i32')
      import
      integer(c_int32_t) :: raw_decompose_i32
      type(c_ptr), value :: net, flow, first, last, amount, length, routes, step_arcs, forward, &
        steps
      integer(c_int32_t), value :: arcs, route_room, step_room
    end function
    function raw_decompose_i64(net, arcs, flow, route_room, first, last, amount, length, &
        routes, step_room, step_arcs, forward, steps) bind(c, name='nsx_decompose_i64')
      import
      integer(c_int32_t) :: raw_decompose_i64
      type(c_ptr), value :: net, flow, first, last, amount, length, routes, step_arcs, forward, &
        steps
      integer(c_int32_t), value :: arcs, route_room, step_room
    end function
    function raw_decompose_f32(net, arcs, flow, route_room, first, last, amount, length, &
        routes, step_room, step_arcs, forward, steps) bind(c, name='nsx_decompose_f32')
      import
      integer(c_int32_t) :: raw_decompose_f32
      type(c_ptr), value :: net, flow, first, last, amount, length, routes, step_arcs, forward, &
        steps
      integer(c_int32_t), value :: arcs, route_room, step_room
    end function
    function raw_decompose_f64(net, arcs, flow, route_room, first, last, amount, length, &
        routes, step_room, step_arcs, forward, steps) bind(c, name='nsx_decompose_f64')
      import
      integer(c_int32_t) :: raw_decompose_f64
      type(c_ptr), value :: net, flow, first, last, amount, length, routes, step_arcs, forward, &
        steps
      integer(c_int32_t), value :: arcs, route_room, step_room
    end function
    function raw_lp_solve(rows, columns, cost, matrix, order, row_lower, row_upper, &
        column_lower, column_upper, sense, values, duals, ray, objective) bind(c, &
        name='nsx_lp_solve')
      import
      integer(c_int32_t) :: raw_lp_solve
      integer(c_int32_t), value :: rows, columns, order, sense
      type(c_ptr), value :: cost, matrix, row_lower, row_upper, column_lower, column_upper, &
        values, duals, ray, objective
    end function
    function raw_lp_solve_within(rows, columns, cost, matrix, order, row_lower, row_upper, &
        column_lower, column_upper, sense, pivot_limit, work_limit, time_limit, callback, context, &
        values, duals, ray, objective) bind(c, name='nsx_lp_solve_within')
      import
      integer(c_int32_t) :: raw_lp_solve_within
      integer(c_int32_t), value :: rows, columns, order, sense
      type(c_ptr), value :: cost, matrix, row_lower, row_upper, column_lower, column_upper, &
        context, values, duals, ray, objective
      integer(c_int64_t), value :: pivot_limit, work_limit
      real(c_double), value :: time_limit
      type(c_funptr), value :: callback
    end function
    function raw_lp_write_mps(rows, columns, cost, matrix, order, row_lower, row_upper, &
        column_lower, column_upper, sense, path) bind(c, name='nsx_lp_write_mps')
      import
      integer(c_int32_t) :: raw_lp_write_mps
      integer(c_int32_t), value :: rows, columns, order, sense
      type(c_ptr), value :: cost, matrix, row_lower, row_upper, column_lower, column_upper, path
    end function
    function raw_read(path, nodes_path, options, out) bind(c, name='nsx_read')
      import
      integer(c_int32_t) :: raw_read
      type(c_ptr), value :: path, nodes_path, options
      type(c_ptr), intent(inout) :: out
    end function
    function raw_read_buffer(size, buffer, options, out) bind(c, name='nsx_read_buffer')
      import
      integer(c_int32_t) :: raw_read_buffer
      integer(c_size_t), value :: size
      type(c_ptr), value :: buffer, options
      type(c_ptr), intent(inout) :: out
    end function
    function raw_get_warnings(net, room, text, size) bind(c, name='nsx_get_warnings')
      import
      integer(c_int32_t) :: raw_get_warnings
      type(c_ptr), value :: net, text, size
      integer(c_size_t), value :: room
    end function
    function raw_write_problem(net, path, format) bind(c, name='nsx_write_problem')
      import
      integer(c_int32_t) :: raw_write_problem
      type(c_ptr), value :: net, path
      integer(c_int32_t), value :: format
    end function
    function raw_write_solution(net, path, format, flags) bind(c, name='nsx_write_solution')
      import
      integer(c_int32_t) :: raw_write_solution
      type(c_ptr), value :: net, path
      integer(c_int32_t), value :: format, flags
    end function
    function raw_read_solution_i32(net, path, options, arcs, flow, nodes, price, has_prices) &
        bind(c, name='nsx_read_solution_i32')
      import
      integer(c_int32_t) :: raw_read_solution_i32
      type(c_ptr), value :: net, path, options, flow, price, has_prices
      integer(c_int32_t), value :: arcs, nodes
    end function
    function raw_read_solution_i64(net, path, options, arcs, flow, nodes, price, has_prices) &
        bind(c, name='nsx_read_solution_i64')
      import
      integer(c_int32_t) :: raw_read_solution_i64
      type(c_ptr), value :: net, path, options, flow, price, has_prices
      integer(c_int32_t), value :: arcs, nodes
    end function
    function raw_read_solution_f32(net, path, options, arcs, flow, nodes, price, has_prices) &
        bind(c, name='nsx_read_solution_f32')
      import
      integer(c_int32_t) :: raw_read_solution_f32
      type(c_ptr), value :: net, path, options, flow, price, has_prices
      integer(c_int32_t), value :: arcs, nodes
    end function
    function raw_read_solution_f64(net, path, options, arcs, flow, nodes, price, has_prices) &
        bind(c, name='nsx_read_solution_f64')
      import
      integer(c_int32_t) :: raw_read_solution_f64
      type(c_ptr), value :: net, path, options, flow, price, has_prices
      integer(c_int32_t), value :: arcs, nodes
    end function
    function raw_set_node_name(net, node, name) bind(c, name='nsx_set_node_name')
      import
      integer(c_int32_t) :: raw_set_node_name
      type(c_ptr), value :: net, name
      integer(c_int32_t), value :: node
    end function
    function raw_get_node_name(net, node, room, text, size) bind(c, name='nsx_get_node_name')
      import
      integer(c_int32_t) :: raw_get_node_name
      type(c_ptr), value :: net, text, size
      integer(c_int32_t), value :: node
      integer(c_size_t), value :: room
    end function
    function raw_find_node(net, name, node) bind(c, name='nsx_find_node')
      import
      integer(c_int32_t) :: raw_find_node
      type(c_ptr), value :: net, name, node
    end function
    function raw_explain(net, room, text, size) bind(c, name='nsx_explain')
      import
      integer(c_int32_t) :: raw_explain
      type(c_ptr), value :: net, text, size
      integer(c_size_t), value :: room
    end function
    function raw_get_lines(net, arcs, arc_line, nodes, node_line) bind(c, &
        name='nsx_get_lines')
      import
      integer(c_int32_t) :: raw_get_lines
      type(c_ptr), value :: net, arc_line, node_line
      integer(c_int32_t), value :: arcs, nodes
    end function
    function raw_get_legend(net, source, sink, auxiliary_nodes, auxiliary_arcs) bind(c, &
        name='nsx_get_legend')
      import
      integer(c_int32_t) :: raw_get_legend
      type(c_ptr), value :: net, source, sink, auxiliary_nodes, auxiliary_arcs
    end function
  end interface

contains

  ! STATUSES AND ARGUMENTS

  function nsx_last_error() result(text)
    character(:), allocatable :: text
    call from_c(raw_last_error(), text)
  end function

  function nsx_status_name(status) result(text)
    integer, intent(in) :: status
    character(:), allocatable :: text
    call from_c(raw_status_name(int(status, c_int32_t)), text)
  end function

  function nsx_version() result(text)
    character(:), allocatable :: text
    call from_c(raw_version(), text)
  end function

  integer function nsx_version_number()
    nsx_version_number = raw_version_number()
  end function

  ! A subroutine, because gfortran keeps the length of a function's result in static memory.
  subroutine from_c(address, text)
    type(c_ptr), intent(in) :: address
    character(:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: length, place
    call c_f_pointer(address, letters, [huge(0)])
    length = 0
    do while (letters(length + 1) /= c_null_char)
      length = length + 1
    end do
    allocate(character(length) :: text)
    do place = 1, length
      text(place:place) = letters(place)
    end do
  end subroutine

  ! A C string in `letters`, which must outlive its use; NULL if `text` is absent.
  ! Letters are integers, because gfortran miscompiles c_loc of characters as an argument.
  type(c_ptr) function to_c(text, letters) result(address)
    character(*), intent(in), optional :: text
    integer(c_int8_t), allocatable, intent(out), target :: letters(:)
    address = c_null_ptr
    if (.not. present(text)) return
    allocate(letters(len_trim(text) + 1))
    letters(:) = transfer(trim(text) // c_null_char, letters)
    address = c_loc(letters)
  end function

  type(c_ptr) function at_bytes(bytes) result(address)
    integer(c_int8_t), intent(in), contiguous, target :: bytes(:)
    address = c_null_ptr
    if (size(bytes, kind=c_size_t) > 0) address = c_loc(bytes)
  end function

  pure integer(c_int32_t) function given_or(value, default)
    integer(c_int32_t), intent(in), optional :: value
    integer(c_int32_t), intent(in) :: default
    given_or = default
    if (present(value)) given_or = value
  end function

  subroutine fail(status, reason, stat, errmsg)
    integer(c_int32_t), intent(in) :: status
    character(*), intent(in) :: reason
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (.not. present(stat)) then
      write (error_unit, '(2a)') 'netsimplex: ', reason
      flush (error_unit)
      error stop 1
    end if
    stat = status
    if (present(errmsg)) errmsg = reason
  end subroutine

  ! Hands the status of a C call to the caller.
  subroutine finish(status, stat, errmsg, outcome)
    integer(c_int32_t), intent(in) :: status
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer, intent(out), optional :: outcome
    character(:), allocatable :: reason
    if (present(outcome)) outcome = status
    if (status == NSX_OK .or. (status > 0 .and. present(outcome))) then
      if (present(stat)) stat = NSX_OK
    else
      call from_c(raw_last_error(), reason)
      call fail(status, reason, stat, errmsg)
    end if
  end subroutine

  logical function failed(status, stat, errmsg)
    integer(c_int32_t), intent(in) :: status
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(status, stat, errmsg)
    failed = status /= NSX_OK
  end function

  ! Takes the status of an ALLOCATE statement.
  logical function no_memory(refusal, stat, errmsg)
    integer, intent(in) :: refusal
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    no_memory = refusal /= 0
    if (no_memory) call fail(NSX_ERROR_OUT_OF_MEMORY, 'out of memory', stat, errmsg)
  end function

  ! Takes the status of a call that has stored the size of a text in `room`.
  logical function no_room(status, room, letters, stat, errmsg)
    integer(c_int32_t), intent(in) :: status
    integer(c_size_t), intent(in) :: room
    integer(c_int8_t), allocatable, intent(out) :: letters(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer :: refusal
    no_room = failed(status, stat, errmsg)
    if (no_room) return
    allocate(letters(room), stat=refusal)
    no_room = no_memory(refusal, stat, errmsg)
  end function

  logical function wrong_size(name, given, expected, stat, errmsg)
    character(*), intent(in) :: name
    integer(c_int32_t), intent(in) :: given, expected
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(100) :: reason
    wrong_size = given /= expected
    if (.not. wrong_size) return
    write (reason, '(2a, i0, a, i0)') name, ' has ', given, ' entries, but needs ', expected
    call fail(NSX_ERROR_ARGUMENT, trim(reason), stat, errmsg)
  end function

  logical function misfit_i32(name, array, expected, stat, errmsg) result(misfit)
    character(*), intent(in) :: name
    integer(c_int32_t), intent(in), optional :: array(:)
    integer(c_int32_t), intent(in) :: expected
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    misfit = .false.
    if (present(array)) misfit = wrong_size(name, length_i32(array), expected, stat, errmsg)
  end function

  ! A size past 32 bits becomes one that every call refuses.
  pure integer(c_int32_t) function length_i32(array) result(length)
    integer(c_int32_t), intent(in), optional :: array(:)
    integer(c_int64_t), parameter :: most = huge(length)
    length = 0
    if (present(array)) length = int(min(size(array, kind=c_int64_t), most), c_int32_t)
  end function

  ! NULL for an array that is absent or empty.
  type(c_ptr) function at_i32(array) result(address)
    integer(c_int32_t), intent(in), optional, contiguous, target :: array(:)
    address = c_null_ptr
    if (length_i32(array) > 0) address = c_loc(array)
  end function

  type(c_ptr) function at_one_i32(value) result(address)
    integer(c_int32_t), intent(in), optional, target :: value
    address = c_null_ptr
    if (present(value)) address = c_loc(value)
  end function

  type(c_ptr) function at_matrix_i32(matrix) result(address)
    integer(c_int32_t), intent(in), optional, contiguous, target :: matrix(:, :)
    address = c_null_ptr
    if (.not. present(matrix)) return
    if (all(shape(matrix) > 0)) address = c_loc(matrix)
  end function

  logical function misfit_i64(name, array, expected, stat, errmsg) result(misfit)
    character(*), intent(in) :: name
    integer(c_int64_t), intent(in), optional :: array(:)
    integer(c_int32_t), intent(in) :: expected
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    misfit = .false.
    if (present(array)) misfit = wrong_size(name, length_i64(array), expected, stat, errmsg)
  end function

  ! A size past 32 bits becomes one that every call refuses.
  pure integer(c_int32_t) function length_i64(array) result(length)
    integer(c_int64_t), intent(in), optional :: array(:)
    integer(c_int64_t), parameter :: most = huge(length)
    length = 0
    if (present(array)) length = int(min(size(array, kind=c_int64_t), most), c_int32_t)
  end function

  ! NULL for an array that is absent or empty.
  type(c_ptr) function at_i64(array) result(address)
    integer(c_int64_t), intent(in), optional, contiguous, target :: array(:)
    address = c_null_ptr
    if (length_i64(array) > 0) address = c_loc(array)
  end function

  type(c_ptr) function at_one_i64(value) result(address)
    integer(c_int64_t), intent(in), optional, target :: value
    address = c_null_ptr
    if (present(value)) address = c_loc(value)
  end function

  type(c_ptr) function at_matrix_i64(matrix) result(address)
    integer(c_int64_t), intent(in), optional, contiguous, target :: matrix(:, :)
    address = c_null_ptr
    if (.not. present(matrix)) return
    if (all(shape(matrix) > 0)) address = c_loc(matrix)
  end function

  logical function misfit_f32(name, array, expected, stat, errmsg) result(misfit)
    character(*), intent(in) :: name
    real(c_float), intent(in), optional :: array(:)
    integer(c_int32_t), intent(in) :: expected
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    misfit = .false.
    if (present(array)) misfit = wrong_size(name, length_f32(array), expected, stat, errmsg)
  end function

  ! A size past 32 bits becomes one that every call refuses.
  pure integer(c_int32_t) function length_f32(array) result(length)
    real(c_float), intent(in), optional :: array(:)
    integer(c_int64_t), parameter :: most = huge(length)
    length = 0
    if (present(array)) length = int(min(size(array, kind=c_int64_t), most), c_int32_t)
  end function

  ! NULL for an array that is absent or empty.
  type(c_ptr) function at_f32(array) result(address)
    real(c_float), intent(in), optional, contiguous, target :: array(:)
    address = c_null_ptr
    if (length_f32(array) > 0) address = c_loc(array)
  end function

  type(c_ptr) function at_one_f32(value) result(address)
    real(c_float), intent(in), optional, target :: value
    address = c_null_ptr
    if (present(value)) address = c_loc(value)
  end function

  type(c_ptr) function at_matrix_f32(matrix) result(address)
    real(c_float), intent(in), optional, contiguous, target :: matrix(:, :)
    address = c_null_ptr
    if (.not. present(matrix)) return
    if (all(shape(matrix) > 0)) address = c_loc(matrix)
  end function

  logical function misfit_f64(name, array, expected, stat, errmsg) result(misfit)
    character(*), intent(in) :: name
    real(c_double), intent(in), optional :: array(:)
    integer(c_int32_t), intent(in) :: expected
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    misfit = .false.
    if (present(array)) misfit = wrong_size(name, length_f64(array), expected, stat, errmsg)
  end function

  ! A size past 32 bits becomes one that every call refuses.
  pure integer(c_int32_t) function length_f64(array) result(length)
    real(c_double), intent(in), optional :: array(:)
    integer(c_int64_t), parameter :: most = huge(length)
    length = 0
    if (present(array)) length = int(min(size(array, kind=c_int64_t), most), c_int32_t)
  end function

  ! NULL for an array that is absent or empty.
  type(c_ptr) function at_f64(array) result(address)
    real(c_double), intent(in), optional, contiguous, target :: array(:)
    address = c_null_ptr
    if (length_f64(array) > 0) address = c_loc(array)
  end function

  type(c_ptr) function at_one_f64(value) result(address)
    real(c_double), intent(in), optional, target :: value
    address = c_null_ptr
    if (present(value)) address = c_loc(value)
  end function

  type(c_ptr) function at_matrix_f64(matrix) result(address)
    real(c_double), intent(in), optional, contiguous, target :: matrix(:, :)
    address = c_null_ptr
    if (.not. present(matrix)) return
    if (all(shape(matrix) > 0)) address = c_loc(matrix)
  end function

  ! WHO FREES A NETWORK
  !
  ! To assign a type that has a network in it, gfortran copies the bits of the left side to a hidden
  ! variable, assigns to that, and copies the bits back. Up to release 12 it later finalises the
  ! hidden variable, even one that it never set. From 13 on it finalises the left side in between.
  ! Either would free a network twice, so a variable notes the address at which it got its network.

  integer(c_intptr_t) function address_of(self) result(address)
    type(nsx_network), intent(in), target :: self
    address = transfer(c_loc(self), address)
  end function

  ! What memory that was never set does not hold.
  integer(c_intptr_t) function seal_of(self) result(seal)
    type(nsx_network), intent(in) :: self
    seal = not(ieor(transfer(self%handle, seal), self%home))
  end function

  subroutine note_home(self, is_used)
    type(nsx_network), intent(inout) :: self
    logical, intent(in) :: is_used
    self%home = address_of(self)
    self%is_used = is_used
    self%seal = seal_of(self)
  end subroutine

  logical function is_at_home(self)
    type(nsx_network), intent(in) :: self
    is_at_home = self%home == address_of(self)
  end function

  ! The program makes no call on a hidden variable, so any call shows that this is none.
  type(c_ptr) function handle_of(self) result(handle)
    type(nsx_network), intent(in), target :: self
    type(nsx_network), pointer :: same
    handle = self%handle
    if (self%is_used .or. gfortran_release() == 0 .or. .not. self%is_created()) return
    call c_f_pointer(c_loc(self), same)
    call note_home(same, .true.)
  end function

  logical function finaliser_frees(self) result(frees)
    type(nsx_network), intent(in) :: self
    frees = .true.
    select case (gfortran_release())
    case (1:12)
      ! An unused copy that has moved came from a hidden variable. One at home may be that variable.
      frees = self%seal == seal_of(self)
      if (frees) frees = self%is_used .eqv. is_at_home(self)
    case (13:)
      ! An assignment may follow, and could not tell that an unused copy has been freed.
      if (.not. self%is_used) frees = is_at_home(self)
    end select
  end function

  logical function is_finalised_already(self)
    type(nsx_network), intent(in) :: self
    is_finalised_already = .false.
    if (gfortran_release() >= 13 .and. self%is_used) is_finalised_already = .not. is_at_home(self)
  end function

  ! 0 for another compiler.
  pure integer function gfortran_release() result(release)
    character(*), parameter :: compiler = compiler_version() // repeat(' ', 14)
    integer, parameter :: first = iachar(compiler(13:13)) - iachar('0')
    integer, parameter :: second = iachar(compiler(14:14)) - iachar('0')
    release = 0
    if (compiler(:12) == 'GCC version ') release = merge(first, 10 * first + second, second < 0)
  end function

  ! CREATING AND FREEING. A call that fails leaves the old network in place.

  ! There is a node for each supply. Without `capacity` the arcs have no limits.
  subroutine create_i32(self, start, end, cost, capacity, supply, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    integer(c_int32_t), intent(in), contiguous, target :: cost(:), supply(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: capacity(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_i32('cost', cost, length_i32(start), stat, errmsg)) return
    if (misfit_i32('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (failed(raw_create_i32(length_i32(supply), length_i32(start), at_i32(start), at_i32(end), &
      at_i32(cost), at_i32(capacity), at_i32(supply), 1_c_int32_t, made), stat, errmsg)) return
    call adopt(self, made)
  end subroutine

  ! cost(i, j) is that of the arc from node i to node size(supply) + j.
  subroutine create_matrix_i32(self, cost, supply, demand, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in), contiguous, target :: cost(:, :), supply(:), demand(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    if (misfit_i32('supply', supply, size(cost, 1, c_int32_t), stat, errmsg)) return
    if (misfit_i32('demand', demand, size(cost, 2, c_int32_t), stat, errmsg)) return
    if (failed(raw_create_matrix_i32(length_i32(supply), length_i32(demand), at_matrix_i32(cost), &
      NSX_COLUMN_MAJOR, at_i32(supply), at_i32(demand), 1_c_int32_t, made), stat, errmsg)) return
    call adopt(self, made)
  end subroutine

  ! There is a node for each supply. Without `capacity` the arcs have no limits.
  subroutine create_i64(self, start, end, cost, capacity, supply, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    integer(c_int64_t), intent(in), contiguous, target :: cost(:), supply(:)
    integer(c_int64_t), intent(in), optional, contiguous, target :: capacity(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_i64('cost', cost, length_i32(start), stat, errmsg)) return
    if (misfit_i64('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (failed(raw_create_i64(length_i64(supply), length_i32(start), at_i32(start), at_i32(end), &
      at_i64(cost), at_i64(capacity), at_i64(supply), 1_c_int32_t, made), stat, errmsg)) return
    call adopt(self, made)
  end subroutine

  ! cost(i, j) is that of the arc from node i to node size(supply) + j.
  subroutine create_matrix_i64(self, cost, supply, demand, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int64_t), intent(in), contiguous, target :: cost(:, :), supply(:), demand(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    if (misfit_i64('supply', supply, size(cost, 1, c_int32_t), stat, errmsg)) return
    if (misfit_i64('demand', demand, size(cost, 2, c_int32_t), stat, errmsg)) return
    if (failed(raw_create_matrix_i64(length_i64(supply), length_i64(demand), at_matrix_i64(cost), &
      NSX_COLUMN_MAJOR, at_i64(supply), at_i64(demand), 1_c_int32_t, made), stat, errmsg)) return
    call adopt(self, made)
  end subroutine

  ! There is a node for each supply. Without `capacity` the arcs have no limits.
  subroutine create_f32(self, start, end, cost, capacity, supply, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    real(c_float), intent(in), contiguous, target :: cost(:), supply(:)
    real(c_float), intent(in), optional, contiguous, target :: capacity(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_f32('cost', cost, length_i32(start), stat, errmsg)) return
    if (misfit_f32('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (failed(raw_create_f32(length_f32(supply), length_i32(start), at_i32(start), at_i32(end), &
      at_f32(cost), at_f32(capacity), at_f32(supply), 1_c_int32_t, made), stat, errmsg)) return
    call adopt(self, made)
  end subroutine

  ! cost(i, j) is that of the arc from node i to node size(supply) + j.
  subroutine create_matrix_f32(self, cost, supply, demand, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    real(c_float), intent(in), contiguous, target :: cost(:, :), supply(:), demand(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    if (misfit_f32('supply', supply, size(cost, 1, c_int32_t), stat, errmsg)) return
    if (misfit_f32('demand', demand, size(cost, 2, c_int32_t), stat, errmsg)) return
    if (failed(raw_create_matrix_f32(length_f32(supply), length_f32(demand), at_matrix_f32(cost), &
      NSX_COLUMN_MAJOR, at_f32(supply), at_f32(demand), 1_c_int32_t, made), stat, errmsg)) return
    call adopt(self, made)
  end subroutine

  ! There is a node for each supply. Without `capacity` the arcs have no limits.
  subroutine create_f64(self, start, end, cost, capacity, supply, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    real(c_double), intent(in), contiguous, target :: cost(:), supply(:)
    real(c_double), intent(in), optional, contiguous, target :: capacity(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_f64('cost', cost, length_i32(start), stat, errmsg)) return
    if (misfit_f64('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (failed(raw_create_f64(length_f64(supply), length_i32(start), at_i32(start), at_i32(end), &
      at_f64(cost), at_f64(capacity), at_f64(supply), 1_c_int32_t, made), stat, errmsg)) return
    call adopt(self, made)
  end subroutine

  ! cost(i, j) is that of the arc from node i to node size(supply) + j.
  subroutine create_matrix_f64(self, cost, supply, demand, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    real(c_double), intent(in), contiguous, target :: cost(:, :), supply(:), demand(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    if (misfit_f64('supply', supply, size(cost, 1, c_int32_t), stat, errmsg)) return
    if (misfit_f64('demand', demand, size(cost, 2, c_int32_t), stat, errmsg)) return
    if (failed(raw_create_matrix_f64(length_f64(supply), length_f64(demand), at_matrix_f64(cost), &
      NSX_COLUMN_MAJOR, at_f64(supply), at_f64(demand), 1_c_int32_t, made), stat, errmsg)) return
    call adopt(self, made)
  end subroutine

  subroutine adopt(self, made)
    class(nsx_network), intent(inout) :: self
    type(c_ptr), intent(in) :: made
    call raw_free(self%handle)
    self%handle = made
    call note_home(self, .true.)
  end subroutine

  ! Assignment, with a status.
  subroutine copy_from(self, original, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    type(nsx_network), intent(in) :: original
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    made = c_null_ptr
    if (present(stat)) stat = NSX_OK
    if (original%is_created()) then
      if (failed(raw_clone(original%handle, made), stat, errmsg)) return
    end if
    call adopt(self, made)
  end subroutine

  impure elemental subroutine assign(self, original)
    class(nsx_network), intent(inout) :: self
    type(nsx_network), intent(in) :: original
    logical :: is_known
    is_known = self%is_used
    if (is_known) is_known = is_at_home(self)
    if (is_finalised_already(self)) self%handle = c_null_ptr
    call self%copy_from(original)
    call note_home(self, is_known)
  end subroutine

  ! Needed only for variables of the main program and saved ones, which are never finalised.
  impure elemental subroutine free_network(self)
    class(nsx_network), intent(inout) :: self
    if (.not. self%is_created()) return
    if (raw_get_size(self%handle, c_null_ptr, c_null_ptr, c_null_ptr) == NSX_ERROR_BUSY) return
    call adopt(self, c_null_ptr)
  end subroutine

  impure elemental subroutine finalize(self)
    type(nsx_network), intent(inout) :: self
    if (finaliser_frees(self)) call self%free()
  end subroutine

  pure logical function is_created(self)
    class(nsx_network), intent(in) :: self
    is_created = c_associated(self%handle)
  end function

  ! READING AND EDITING. The functions answer 0 or .false. for a network that refuses calls.

  function node_count(self) result(count)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), target :: count
    if (raw_get_size(handle_of(self), c_loc(count), c_null_ptr, c_null_ptr) /= NSX_OK) count = 0
  end function

  function arc_count(self) result(count)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), target :: count
    if (raw_get_size(handle_of(self), c_null_ptr, c_loc(count), c_null_ptr) /= NSX_OK) count = 0
  end function

  ! 1, except after loading a snapshot of a network that counted from 0.
  function index_base(self) result(base)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), target :: base
    if (raw_get_size(handle_of(self), c_null_ptr, c_null_ptr, c_loc(base)) /= NSX_OK) base = 0
  end function

  logical function has_node(self, node)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: node
    integer(c_int32_t), target :: answer
    if (raw_has_node(handle_of(self), node, c_loc(answer)) /= NSX_OK) answer = 0
    has_node = answer /= 0
  end function

  logical function has_arc(self, arc)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: arc
    integer(c_int32_t), target :: answer
    if (raw_has_arc(handle_of(self), arc, c_loc(answer)) /= NSX_OK) answer = 0
    has_arc = answer /= 0
  end function

  ! Checks the number of values against `indices`, or else against the whole field.
  logical function misfit_field(self, field, given, indices, stat, errmsg) result(misfit)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: field, given
    integer(c_int32_t), intent(in), optional :: indices(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), target :: nodes, expected
    misfit = failed(raw_get_size(handle_of(self), c_loc(nodes), c_loc(expected), c_null_ptr), &
      stat, errmsg)
    if (misfit) return
    if (any(field == [NSX_SUPPLY, NSX_PRICE, NSX_SLACK, NSX_MIN_SUPPLY, NSX_MAX_SUPPLY, &
      NSX_OUTFLOW])) expected = nodes
    if (field == NSX_OBJECTIVE) expected = 1
    if (present(indices)) expected = length_i32(indices)
    misfit = wrong_size('values', given, expected, stat, errmsg)
  end function

  subroutine get_array_i32(self, field, values, indices, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: field
    integer(c_int32_t), intent(out), contiguous, target :: values(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: indices(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, field, length_i32(values), indices, stat, errmsg)) return
    call finish(raw_get_i32(handle_of(self), field, length_i32(values), at_i32(indices), &
      at_i32(values)), stat, errmsg)
  end subroutine

  subroutine set_array_i32(self, field, values, indices, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: field
    integer(c_int32_t), intent(in), contiguous, target :: values(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: indices(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, field, length_i32(values), indices, stat, errmsg)) return
    call finish(raw_set_i32(handle_of(self), field, length_i32(values), at_i32(indices), &
      at_i32(values)), stat, errmsg)
  end subroutine

  ! A whole field in the shape of the matrix that the network was created from.
  subroutine get_matrix_i32(self, field, values, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: field
    integer(c_int32_t), intent(out), contiguous, target :: values(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), pointer, contiguous :: cells(:)
    cells(1:size(values, kind=c_int64_t)) => values
    call get_array_i32(self, field, cells, stat=stat, errmsg=errmsg)
  end subroutine

  subroutine set_matrix_i32(self, field, values, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: field
    integer(c_int32_t), intent(in), contiguous, target :: values(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), pointer, contiguous :: cells(:)
    cells(1:size(values, kind=c_int64_t)) => values
    call set_array_i32(self, field, cells, stat=stat, errmsg=errmsg)
  end subroutine

  subroutine get_one_i32(self, field, number, value, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: field
    integer(c_int32_t), intent(in), target :: number
    integer(c_int32_t), intent(out), target :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_i32(handle_of(self), field, 1_c_int32_t, c_loc(number), c_loc(value)), &
      stat, errmsg)
  end subroutine

  subroutine set_one_i32(self, field, number, value, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: field
    integer(c_int32_t), intent(in), target :: number
    integer(c_int32_t), intent(in), target :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_set_i32(handle_of(self), field, 1_c_int32_t, c_loc(number), c_loc(value)), &
      stat, errmsg)
  end subroutine

  subroutine get_objective_i32(self, total, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(out), target :: total
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_i32(handle_of(self), NSX_OBJECTIVE, 1_c_int32_t, c_null_ptr, c_loc(total)), &
      stat, errmsg)
  end subroutine

  subroutine set_bounds_array_i32(self, lower, capacity, indices, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in), contiguous, target :: lower(:), capacity(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: indices(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, NSX_LOWER, length_i32(lower), indices, stat, errmsg)) return
    if (misfit_i32('capacity', capacity, length_i32(lower), stat, errmsg)) return
    call finish(raw_set_bounds_i32(handle_of(self), length_i32(lower), at_i32(indices), &
      at_i32(lower), at_i32(capacity)), stat, errmsg)
  end subroutine

  subroutine set_bounds_one_i32(self, arc, lower, capacity, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: arc
    integer(c_int32_t), intent(in) :: lower, capacity
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call set_bounds_array_i32(self, [lower], [capacity], [arc], stat, errmsg)
  end subroutine

  subroutine set_range_array_i32(self, low, high, indices, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in), contiguous, target :: low(:), high(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: indices(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, NSX_SUPPLY, length_i32(low), indices, stat, errmsg)) return
    if (misfit_i32('high', high, length_i32(low), stat, errmsg)) return
    call finish(raw_set_supply_range_i32(handle_of(self), length_i32(low), at_i32(indices), &
      at_i32(low), at_i32(high)), stat, errmsg)
  end subroutine

  subroutine set_range_one_i32(self, node, low, high, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: node
    integer(c_int32_t), intent(in) :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call set_range_array_i32(self, [low], [high], [node], stat, errmsg)
  end subroutine

  subroutine add_arc_i32(self, start, end, cost, lower, capacity, added, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: start, end
    integer(c_int32_t), intent(in) :: cost, lower, capacity
    integer(c_int32_t), intent(out), optional :: added
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), target :: arc
    arc = 0
    call finish(raw_add_arc_i32(handle_of(self), start, end, cost, lower, capacity, c_loc(arc)), &
      stat, errmsg)
    if (present(added)) added = arc
  end subroutine

  subroutine add_arcs_i32(self, start, end, cost, lower, capacity, added, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    integer(c_int32_t), intent(in), contiguous, target :: cost(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: lower(:), capacity(:)
    integer(c_int32_t), intent(out), optional, contiguous, target :: added(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_i32('cost', cost, length_i32(start), stat, errmsg)) return
    if (misfit_i32('lower', lower, length_i32(start), stat, errmsg)) return
    if (misfit_i32('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (misfit_i32('added', added, length_i32(start), stat, errmsg)) return
    call finish(raw_add_arcs_i32(handle_of(self), length_i32(start), at_i32(start), at_i32(end), &
      at_i32(cost), at_i32(lower), at_i32(capacity), at_i32(added)), stat, errmsg)
  end subroutine

  subroutine add_nodes_i32(self, supply, added, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in), contiguous, target :: supply(:)
    integer(c_int32_t), intent(out), optional, contiguous, target :: added(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i32('added', added, length_i32(supply), stat, errmsg)) return
    call finish(raw_add_nodes_i32(handle_of(self), length_i32(supply), at_i32(supply), at_i32(added)), &
      stat, errmsg)
  end subroutine

  subroutine get_array_i64(self, field, values, indices, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: field
    integer(c_int64_t), intent(out), contiguous, target :: values(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: indices(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, field, length_i64(values), indices, stat, errmsg)) return
    call finish(raw_get_i64(handle_of(self), field, length_i64(values), at_i32(indices), &
      at_i64(values)), stat, errmsg)
  end subroutine

  subroutine set_array_i64(self, field, values, indices, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: field
    integer(c_int64_t), intent(in), contiguous, target :: values(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: indices(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, field, length_i64(values), indices, stat, errmsg)) return
    call finish(raw_set_i64(handle_of(self), field, length_i64(values), at_i32(indices), &
      at_i64(values)), stat, errmsg)
  end subroutine

  ! A whole field in the shape of the matrix that the network was created from.
  subroutine get_matrix_i64(self, field, values, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: field
    integer(c_int64_t), intent(out), contiguous, target :: values(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int64_t), pointer, contiguous :: cells(:)
    cells(1:size(values, kind=c_int64_t)) => values
    call get_array_i64(self, field, cells, stat=stat, errmsg=errmsg)
  end subroutine

  subroutine set_matrix_i64(self, field, values, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: field
    integer(c_int64_t), intent(in), contiguous, target :: values(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int64_t), pointer, contiguous :: cells(:)
    cells(1:size(values, kind=c_int64_t)) => values
    call set_array_i64(self, field, cells, stat=stat, errmsg=errmsg)
  end subroutine

  subroutine get_one_i64(self, field, number, value, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: field
    integer(c_int32_t), intent(in), target :: number
    integer(c_int64_t), intent(out), target :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_i64(handle_of(self), field, 1_c_int32_t, c_loc(number), c_loc(value)), &
      stat, errmsg)
  end subroutine

  subroutine set_one_i64(self, field, number, value, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: field
    integer(c_int32_t), intent(in), target :: number
    integer(c_int64_t), intent(in), target :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_set_i64(handle_of(self), field, 1_c_int32_t, c_loc(number), c_loc(value)), &
      stat, errmsg)
  end subroutine

  subroutine get_objective_i64(self, total, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int64_t), intent(out), target :: total
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_i64(handle_of(self), NSX_OBJECTIVE, 1_c_int32_t, c_null_ptr, c_loc(total)), &
      stat, errmsg)
  end subroutine

  subroutine set_bounds_array_i64(self, lower, capacity, indices, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int64_t), intent(in), contiguous, target :: lower(:), capacity(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: indices(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, NSX_LOWER, length_i64(lower), indices, stat, errmsg)) return
    if (misfit_i64('capacity', capacity, length_i64(lower), stat, errmsg)) return
    call finish(raw_set_bounds_i64(handle_of(self), length_i64(lower), at_i32(indices), &
      at_i64(lower), at_i64(capacity)), stat, errmsg)
  end subroutine

  subroutine set_bounds_one_i64(self, arc, lower, capacity, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: arc
    integer(c_int64_t), intent(in) :: lower, capacity
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call set_bounds_array_i64(self, [lower], [capacity], [arc], stat, errmsg)
  end subroutine

  subroutine set_range_array_i64(self, low, high, indices, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int64_t), intent(in), contiguous, target :: low(:), high(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: indices(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, NSX_SUPPLY, length_i64(low), indices, stat, errmsg)) return
    if (misfit_i64('high', high, length_i64(low), stat, errmsg)) return
    call finish(raw_set_supply_range_i64(handle_of(self), length_i64(low), at_i32(indices), &
      at_i64(low), at_i64(high)), stat, errmsg)
  end subroutine

  subroutine set_range_one_i64(self, node, low, high, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: node
    integer(c_int64_t), intent(in) :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call set_range_array_i64(self, [low], [high], [node], stat, errmsg)
  end subroutine

  subroutine add_arc_i64(self, start, end, cost, lower, capacity, added, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: start, end
    integer(c_int64_t), intent(in) :: cost, lower, capacity
    integer(c_int32_t), intent(out), optional :: added
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), target :: arc
    arc = 0
    call finish(raw_add_arc_i64(handle_of(self), start, end, cost, lower, capacity, c_loc(arc)), &
      stat, errmsg)
    if (present(added)) added = arc
  end subroutine

  subroutine add_arcs_i64(self, start, end, cost, lower, capacity, added, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    integer(c_int64_t), intent(in), contiguous, target :: cost(:)
    integer(c_int64_t), intent(in), optional, contiguous, target :: lower(:), capacity(:)
    integer(c_int32_t), intent(out), optional, contiguous, target :: added(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_i64('cost', cost, length_i32(start), stat, errmsg)) return
    if (misfit_i64('lower', lower, length_i32(start), stat, errmsg)) return
    if (misfit_i64('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (misfit_i32('added', added, length_i32(start), stat, errmsg)) return
    call finish(raw_add_arcs_i64(handle_of(self), length_i32(start), at_i32(start), at_i32(end), &
      at_i64(cost), at_i64(lower), at_i64(capacity), at_i32(added)), stat, errmsg)
  end subroutine

  subroutine add_nodes_i64(self, supply, added, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int64_t), intent(in), contiguous, target :: supply(:)
    integer(c_int32_t), intent(out), optional, contiguous, target :: added(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i32('added', added, length_i64(supply), stat, errmsg)) return
    call finish(raw_add_nodes_i64(handle_of(self), length_i64(supply), at_i64(supply), at_i32(added)), &
      stat, errmsg)
  end subroutine

  subroutine get_array_f32(self, field, values, indices, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: field
    real(c_float), intent(out), contiguous, target :: values(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: indices(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, field, length_f32(values), indices, stat, errmsg)) return
    call finish(raw_get_f32(handle_of(self), field, length_f32(values), at_i32(indices), &
      at_f32(values)), stat, errmsg)
  end subroutine

  subroutine set_array_f32(self, field, values, indices, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: field
    real(c_float), intent(in), contiguous, target :: values(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: indices(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, field, length_f32(values), indices, stat, errmsg)) return
    call finish(raw_set_f32(handle_of(self), field, length_f32(values), at_i32(indices), &
      at_f32(values)), stat, errmsg)
  end subroutine

  ! A whole field in the shape of the matrix that the network was created from.
  subroutine get_matrix_f32(self, field, values, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: field
    real(c_float), intent(out), contiguous, target :: values(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_float), pointer, contiguous :: cells(:)
    cells(1:size(values, kind=c_int64_t)) => values
    call get_array_f32(self, field, cells, stat=stat, errmsg=errmsg)
  end subroutine

  subroutine set_matrix_f32(self, field, values, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: field
    real(c_float), intent(in), contiguous, target :: values(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_float), pointer, contiguous :: cells(:)
    cells(1:size(values, kind=c_int64_t)) => values
    call set_array_f32(self, field, cells, stat=stat, errmsg=errmsg)
  end subroutine

  subroutine get_one_f32(self, field, number, value, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: field
    integer(c_int32_t), intent(in), target :: number
    real(c_float), intent(out), target :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_f32(handle_of(self), field, 1_c_int32_t, c_loc(number), c_loc(value)), &
      stat, errmsg)
  end subroutine

  subroutine set_one_f32(self, field, number, value, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: field
    integer(c_int32_t), intent(in), target :: number
    real(c_float), intent(in), target :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_set_f32(handle_of(self), field, 1_c_int32_t, c_loc(number), c_loc(value)), &
      stat, errmsg)
  end subroutine

  subroutine get_objective_f32(self, total, stat, errmsg)
    class(nsx_network), intent(in) :: self
    real(c_float), intent(out), target :: total
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_f32(handle_of(self), NSX_OBJECTIVE, 1_c_int32_t, c_null_ptr, c_loc(total)), &
      stat, errmsg)
  end subroutine

  subroutine set_bounds_array_f32(self, lower, capacity, indices, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    real(c_float), intent(in), contiguous, target :: lower(:), capacity(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: indices(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, NSX_LOWER, length_f32(lower), indices, stat, errmsg)) return
    if (misfit_f32('capacity', capacity, length_f32(lower), stat, errmsg)) return
    call finish(raw_set_bounds_f32(handle_of(self), length_f32(lower), at_i32(indices), &
      at_f32(lower), at_f32(capacity)), stat, errmsg)
  end subroutine

  subroutine set_bounds_one_f32(self, arc, lower, capacity, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: arc
    real(c_float), intent(in) :: lower, capacity
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call set_bounds_array_f32(self, [lower], [capacity], [arc], stat, errmsg)
  end subroutine

  subroutine set_range_array_f32(self, low, high, indices, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    real(c_float), intent(in), contiguous, target :: low(:), high(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: indices(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, NSX_SUPPLY, length_f32(low), indices, stat, errmsg)) return
    if (misfit_f32('high', high, length_f32(low), stat, errmsg)) return
    call finish(raw_set_supply_range_f32(handle_of(self), length_f32(low), at_i32(indices), &
      at_f32(low), at_f32(high)), stat, errmsg)
  end subroutine

  subroutine set_range_one_f32(self, node, low, high, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: node
    real(c_float), intent(in) :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call set_range_array_f32(self, [low], [high], [node], stat, errmsg)
  end subroutine

  subroutine add_arc_f32(self, start, end, cost, lower, capacity, added, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: start, end
    real(c_float), intent(in) :: cost, lower, capacity
    integer(c_int32_t), intent(out), optional :: added
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), target :: arc
    arc = 0
    call finish(raw_add_arc_f32(handle_of(self), start, end, cost, lower, capacity, c_loc(arc)), &
      stat, errmsg)
    if (present(added)) added = arc
  end subroutine

  subroutine add_arcs_f32(self, start, end, cost, lower, capacity, added, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    real(c_float), intent(in), contiguous, target :: cost(:)
    real(c_float), intent(in), optional, contiguous, target :: lower(:), capacity(:)
    integer(c_int32_t), intent(out), optional, contiguous, target :: added(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_f32('cost', cost, length_i32(start), stat, errmsg)) return
    if (misfit_f32('lower', lower, length_i32(start), stat, errmsg)) return
    if (misfit_f32('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (misfit_i32('added', added, length_i32(start), stat, errmsg)) return
    call finish(raw_add_arcs_f32(handle_of(self), length_i32(start), at_i32(start), at_i32(end), &
      at_f32(cost), at_f32(lower), at_f32(capacity), at_i32(added)), stat, errmsg)
  end subroutine

  subroutine add_nodes_f32(self, supply, added, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    real(c_float), intent(in), contiguous, target :: supply(:)
    integer(c_int32_t), intent(out), optional, contiguous, target :: added(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i32('added', added, length_f32(supply), stat, errmsg)) return
    call finish(raw_add_nodes_f32(handle_of(self), length_f32(supply), at_f32(supply), at_i32(added)), &
      stat, errmsg)
  end subroutine

  subroutine get_array_f64(self, field, values, indices, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: field
    real(c_double), intent(out), contiguous, target :: values(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: indices(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, field, length_f64(values), indices, stat, errmsg)) return
    call finish(raw_get_f64(handle_of(self), field, length_f64(values), at_i32(indices), &
      at_f64(values)), stat, errmsg)
  end subroutine

  subroutine set_array_f64(self, field, values, indices, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: field
    real(c_double), intent(in), contiguous, target :: values(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: indices(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, field, length_f64(values), indices, stat, errmsg)) return
    call finish(raw_set_f64(handle_of(self), field, length_f64(values), at_i32(indices), &
      at_f64(values)), stat, errmsg)
  end subroutine

  ! A whole field in the shape of the matrix that the network was created from.
  subroutine get_matrix_f64(self, field, values, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: field
    real(c_double), intent(out), contiguous, target :: values(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), pointer, contiguous :: cells(:)
    cells(1:size(values, kind=c_int64_t)) => values
    call get_array_f64(self, field, cells, stat=stat, errmsg=errmsg)
  end subroutine

  subroutine set_matrix_f64(self, field, values, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: field
    real(c_double), intent(in), contiguous, target :: values(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), pointer, contiguous :: cells(:)
    cells(1:size(values, kind=c_int64_t)) => values
    call set_array_f64(self, field, cells, stat=stat, errmsg=errmsg)
  end subroutine

  subroutine get_one_f64(self, field, number, value, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: field
    integer(c_int32_t), intent(in), target :: number
    real(c_double), intent(out), target :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_f64(handle_of(self), field, 1_c_int32_t, c_loc(number), c_loc(value)), &
      stat, errmsg)
  end subroutine

  subroutine set_one_f64(self, field, number, value, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: field
    integer(c_int32_t), intent(in), target :: number
    real(c_double), intent(in), target :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_set_f64(handle_of(self), field, 1_c_int32_t, c_loc(number), c_loc(value)), &
      stat, errmsg)
  end subroutine

  subroutine get_objective_f64(self, total, stat, errmsg)
    class(nsx_network), intent(in) :: self
    real(c_double), intent(out), target :: total
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_f64(handle_of(self), NSX_OBJECTIVE, 1_c_int32_t, c_null_ptr, c_loc(total)), &
      stat, errmsg)
  end subroutine

  subroutine set_bounds_array_f64(self, lower, capacity, indices, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    real(c_double), intent(in), contiguous, target :: lower(:), capacity(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: indices(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, NSX_LOWER, length_f64(lower), indices, stat, errmsg)) return
    if (misfit_f64('capacity', capacity, length_f64(lower), stat, errmsg)) return
    call finish(raw_set_bounds_f64(handle_of(self), length_f64(lower), at_i32(indices), &
      at_f64(lower), at_f64(capacity)), stat, errmsg)
  end subroutine

  subroutine set_bounds_one_f64(self, arc, lower, capacity, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: arc
    real(c_double), intent(in) :: lower, capacity
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call set_bounds_array_f64(self, [lower], [capacity], [arc], stat, errmsg)
  end subroutine

  subroutine set_range_array_f64(self, low, high, indices, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    real(c_double), intent(in), contiguous, target :: low(:), high(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: indices(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, NSX_SUPPLY, length_f64(low), indices, stat, errmsg)) return
    if (misfit_f64('high', high, length_f64(low), stat, errmsg)) return
    call finish(raw_set_supply_range_f64(handle_of(self), length_f64(low), at_i32(indices), &
      at_f64(low), at_f64(high)), stat, errmsg)
  end subroutine

  subroutine set_range_one_f64(self, node, low, high, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: node
    real(c_double), intent(in) :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call set_range_array_f64(self, [low], [high], [node], stat, errmsg)
  end subroutine

  subroutine add_arc_f64(self, start, end, cost, lower, capacity, added, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: start, end
    real(c_double), intent(in) :: cost, lower, capacity
    integer(c_int32_t), intent(out), optional :: added
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), target :: arc
    arc = 0
    call finish(raw_add_arc_f64(handle_of(self), start, end, cost, lower, capacity, c_loc(arc)), &
      stat, errmsg)
    if (present(added)) added = arc
  end subroutine

  subroutine add_arcs_f64(self, start, end, cost, lower, capacity, added, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    real(c_double), intent(in), contiguous, target :: cost(:)
    real(c_double), intent(in), optional, contiguous, target :: lower(:), capacity(:)
    integer(c_int32_t), intent(out), optional, contiguous, target :: added(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_f64('cost', cost, length_i32(start), stat, errmsg)) return
    if (misfit_f64('lower', lower, length_i32(start), stat, errmsg)) return
    if (misfit_f64('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (misfit_i32('added', added, length_i32(start), stat, errmsg)) return
    call finish(raw_add_arcs_f64(handle_of(self), length_i32(start), at_i32(start), at_i32(end), &
      at_f64(cost), at_f64(lower), at_f64(capacity), at_i32(added)), stat, errmsg)
  end subroutine

  subroutine add_nodes_f64(self, supply, added, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    real(c_double), intent(in), contiguous, target :: supply(:)
    integer(c_int32_t), intent(out), optional, contiguous, target :: added(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i32('added', added, length_f64(supply), stat, errmsg)) return
    call finish(raw_add_nodes_f64(handle_of(self), length_f64(supply), at_f64(supply), at_i32(added)), &
      stat, errmsg)
  end subroutine

  subroutine remove_arcs(self, arcs, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in), contiguous, target :: arcs(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_remove_arcs(handle_of(self), length_i32(arcs), at_i32(arcs)), stat, errmsg)
  end subroutine

  subroutine remove_nodes(self, nodes, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in), contiguous, target :: nodes(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_remove_nodes(handle_of(self), length_i32(nodes), at_i32(nodes)), stat, errmsg)
  end subroutine

  ! Without `slopes`, it takes that cost away.
  subroutine set_marginal_cost(self, slopes, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    procedure(nsx_slopes), optional :: slopes
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_funptr) :: relay, own
    relay = c_null_funptr
    own = c_null_funptr
    if (present(slopes)) then
      relay = c_funloc(relay_slopes)
      own = c_funloc(slopes)
    end if
    call finish(raw_set_marginal_cost_callback(handle_of(self), relay, transfer(own, c_null_ptr)), &
      stat, errmsg)
  end subroutine

  recursive function relay_slopes(context, count, arcs, flow, slope) result(cancel) bind(c, name='')
    type(c_ptr), intent(in), value :: context
    integer(c_int32_t), intent(in), value :: count
    integer(c_int32_t), intent(in) :: arcs(count)
    real(c_double), intent(in) :: flow(count)
    real(c_double), intent(out) :: slope(count)
    integer(c_int32_t) :: cancel
    procedure(nsx_slopes), pointer :: slopes
    call c_f_procpointer(transfer(context, c_null_funptr), slopes)
    cancel = 0
    call slopes(count, arcs, flow, slope, cancel)
  end function

  subroutine hold_optimum(self, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_hold_optimum(handle_of(self)), stat, errmsg)
  end subroutine

  subroutine release_optimum(self, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_release_optimum(handle_of(self)), stat, errmsg)
  end subroutine

  subroutine get_objective_text(self, text, stat, errmsg)
    class(nsx_network), intent(in) :: self
    character(:), allocatable, intent(out) :: text
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable, target :: letters(:)
    integer(c_size_t), target :: room
    integer(c_int32_t) :: status
    status = raw_get_objective_text(handle_of(self), 0_c_size_t, c_null_ptr, c_loc(room))
    if (no_room(status, room, letters, stat, errmsg)) return
    if (failed(raw_get_objective_text(handle_of(self), room, c_loc(letters), c_null_ptr), &
      stat, errmsg)) return
    call from_c(c_loc(letters), text)
  end subroutine

  ! SOLVING. What takes `progress` is recursive, because that may solve other networks.

  recursive subroutine solve(self, outcome, progress, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer, intent(out), optional :: outcome
    procedure(nsx_progress), optional :: progress
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(progress_holder), target :: holder
    integer(c_int32_t) :: status
    status = watch(self, holder, progress)
    if (status == NSX_OK) status = raw_solve(handle_of(self))
    call finish(status, stat, errmsg, outcome)
    call unwatch(self, holder)
  end subroutine

  integer(c_int32_t) function watch(self, holder, progress) result(status)
    class(nsx_network), intent(in) :: self
    type(progress_holder), intent(inout), target :: holder
    procedure(nsx_progress), optional :: progress
    status = NSX_OK
    holder%progress => null()
    if (.not. present(progress)) return
    status = raw_set_progress_callback(handle_of(self), c_funloc(relay), c_loc(holder))
    if (status == NSX_OK) holder%progress => progress
  end function

  subroutine unwatch(self, holder)
    class(nsx_network), intent(in) :: self
    type(progress_holder), intent(in) :: holder
    integer(c_int32_t) :: ignored
    if (.not. associated(holder%progress)) return
    ignored = raw_set_progress_callback(handle_of(self), c_null_funptr, c_null_ptr)
  end subroutine

  recursive function relay(context, pivots, work, seconds) result(answer) bind(c, name='')
    type(c_ptr), intent(in), value :: context
    integer(c_int64_t), intent(in), value :: pivots, work
    real(c_double), intent(in), value :: seconds
    integer(c_int32_t) :: answer
    type(progress_holder), pointer :: holder
    logical :: cancel
    call c_f_pointer(context, holder)
    cancel = .false.
    call holder%progress(pivots, work, seconds, cancel)
    answer = merge(1_c_int32_t, 0_c_int32_t, cancel)
  end function

  integer function get_outcome(self)
    class(nsx_network), intent(in) :: self
    get_outcome = raw_get_outcome(handle_of(self))
  end function

  subroutine nsx_solve_many(networks, threads, outcomes, stat, errmsg)
    type(nsx_network), intent(inout) :: networks(:)
    integer(c_int32_t), intent(in) :: threads
    integer(c_int32_t), intent(out), contiguous, target :: outcomes(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr), allocatable, target :: handles(:)
    integer :: refusal, place
    if (misfit_i32('outcomes', outcomes, size(networks, kind=c_int32_t), stat, errmsg)) return
    allocate(handles(size(networks) + 1), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    do place = 1, size(networks)
      handles(place) = handle_of(networks(place))
    end do
    call finish(raw_solve_many(length_i32(outcomes), c_loc(handles), threads, at_i32(outcomes)), &
      stat, errmsg)
  end subroutine

  subroutine solve_arrays_i32(start, end, cost, capacity, supply, flow, price, objective, &
    outcome, stat, errmsg)
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    integer(c_int32_t), intent(in), contiguous, target :: cost(:), supply(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: capacity(:)
    integer(c_int32_t), intent(out), optional, contiguous, target :: flow(:), price(:)
    integer(c_int32_t), intent(out), optional, target :: objective
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_i32('cost', cost, length_i32(start), stat, errmsg)) return
    if (misfit_i32('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (misfit_i32('flow', flow, length_i32(start), stat, errmsg)) return
    if (misfit_i32('price', price, length_i32(supply), stat, errmsg)) return
    call finish(raw_solve_arrays_i32(length_i32(supply), length_i32(start), at_i32(start), &
      at_i32(end), at_i32(cost), at_i32(capacity), at_i32(supply), 1_c_int32_t, at_i32(flow), &
      at_i32(price), at_one_i32(objective)), stat, errmsg, outcome)
  end subroutine

  subroutine set_option_i32(self, key, value, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: key
    integer(c_int32_t), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_set_option_i32(handle_of(self), key, value), stat, errmsg)
  end subroutine

  subroutine get_option_i32(self, key, value, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: key
    integer(c_int32_t), intent(out), target :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_option_i32(handle_of(self), key, c_loc(value)), stat, errmsg)
  end subroutine

  subroutine get_statistic_i32(self, key, value, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: key
    integer(c_int32_t), intent(out), target :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_statistic_i32(handle_of(self), key, c_loc(value)), stat, errmsg)
  end subroutine

  subroutine solve_arrays_i64(start, end, cost, capacity, supply, flow, price, objective, &
    outcome, stat, errmsg)
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    integer(c_int64_t), intent(in), contiguous, target :: cost(:), supply(:)
    integer(c_int64_t), intent(in), optional, contiguous, target :: capacity(:)
    integer(c_int64_t), intent(out), optional, contiguous, target :: flow(:), price(:)
    integer(c_int64_t), intent(out), optional, target :: objective
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_i64('cost', cost, length_i32(start), stat, errmsg)) return
    if (misfit_i64('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (misfit_i64('flow', flow, length_i32(start), stat, errmsg)) return
    if (misfit_i64('price', price, length_i64(supply), stat, errmsg)) return
    call finish(raw_solve_arrays_i64(length_i64(supply), length_i32(start), at_i32(start), &
      at_i32(end), at_i64(cost), at_i64(capacity), at_i64(supply), 1_c_int32_t, at_i64(flow), &
      at_i64(price), at_one_i64(objective)), stat, errmsg, outcome)
  end subroutine

  subroutine set_option_i64(self, key, value, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: key
    integer(c_int64_t), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_set_option_i64(handle_of(self), key, value), stat, errmsg)
  end subroutine

  subroutine get_option_i64(self, key, value, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: key
    integer(c_int64_t), intent(out), target :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_option_i64(handle_of(self), key, c_loc(value)), stat, errmsg)
  end subroutine

  subroutine get_statistic_i64(self, key, value, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: key
    integer(c_int64_t), intent(out), target :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_statistic_i64(handle_of(self), key, c_loc(value)), stat, errmsg)
  end subroutine

  subroutine solve_arrays_f32(start, end, cost, capacity, supply, flow, price, objective, &
    outcome, stat, errmsg)
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    real(c_float), intent(in), contiguous, target :: cost(:), supply(:)
    real(c_float), intent(in), optional, contiguous, target :: capacity(:)
    real(c_float), intent(out), optional, contiguous, target :: flow(:), price(:)
    real(c_float), intent(out), optional, target :: objective
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_f32('cost', cost, length_i32(start), stat, errmsg)) return
    if (misfit_f32('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (misfit_f32('flow', flow, length_i32(start), stat, errmsg)) return
    if (misfit_f32('price', price, length_f32(supply), stat, errmsg)) return
    call finish(raw_solve_arrays_f32(length_f32(supply), length_i32(start), at_i32(start), &
      at_i32(end), at_f32(cost), at_f32(capacity), at_f32(supply), 1_c_int32_t, at_f32(flow), &
      at_f32(price), at_one_f32(objective)), stat, errmsg, outcome)
  end subroutine

  subroutine set_option_f32(self, key, value, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: key
    real(c_float), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_set_option_f32(handle_of(self), key, value), stat, errmsg)
  end subroutine

  subroutine get_option_f32(self, key, value, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: key
    real(c_float), intent(out), target :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_option_f32(handle_of(self), key, c_loc(value)), stat, errmsg)
  end subroutine

  subroutine get_statistic_f32(self, key, value, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: key
    real(c_float), intent(out), target :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_statistic_f32(handle_of(self), key, c_loc(value)), stat, errmsg)
  end subroutine

  subroutine solve_arrays_f64(start, end, cost, capacity, supply, flow, price, objective, &
    outcome, stat, errmsg)
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    real(c_double), intent(in), contiguous, target :: cost(:), supply(:)
    real(c_double), intent(in), optional, contiguous, target :: capacity(:)
    real(c_double), intent(out), optional, contiguous, target :: flow(:), price(:)
    real(c_double), intent(out), optional, target :: objective
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_f64('cost', cost, length_i32(start), stat, errmsg)) return
    if (misfit_f64('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (misfit_f64('flow', flow, length_i32(start), stat, errmsg)) return
    if (misfit_f64('price', price, length_f64(supply), stat, errmsg)) return
    call finish(raw_solve_arrays_f64(length_f64(supply), length_i32(start), at_i32(start), &
      at_i32(end), at_f64(cost), at_f64(capacity), at_f64(supply), 1_c_int32_t, at_f64(flow), &
      at_f64(price), at_one_f64(objective)), stat, errmsg, outcome)
  end subroutine

  subroutine set_option_f64(self, key, value, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: key
    real(c_double), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_set_option_f64(handle_of(self), key, value), stat, errmsg)
  end subroutine

  subroutine get_option_f64(self, key, value, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: key
    real(c_double), intent(out), target :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_option_f64(handle_of(self), key, c_loc(value)), stat, errmsg)
  end subroutine

  subroutine get_statistic_f64(self, key, value, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: key
    real(c_double), intent(out), target :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_statistic_f64(handle_of(self), key, c_loc(value)), stat, errmsg)
  end subroutine

  subroutine get_log(self, text, stat, errmsg)
    class(nsx_network), intent(in) :: self
    character(:), allocatable, intent(out) :: text
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable, target :: letters(:)
    integer(c_size_t), target :: room
    integer(c_int32_t) :: status
    status = raw_get_log(handle_of(self), 0_c_size_t, c_null_ptr, c_loc(room))
    if (no_room(status, room, letters, stat, errmsg)) return
    if (failed(raw_get_log(handle_of(self), room, c_loc(letters), c_loc(room)), stat, errmsg)) return
    call from_c(c_loc(letters), text)
  end subroutine

  ! PROOFS

  subroutine get_infeasibility_i32(self, kind, amount, nodes, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(out), target :: kind
    integer(c_int32_t), intent(out), target :: amount
    integer(c_int32_t), allocatable, intent(out), target :: nodes(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), target :: count
    integer :: refusal
    if (failed(raw_get_infeasibility_i32(handle_of(self), c_loc(kind), c_loc(amount), 0_c_int32_t, &
      c_null_ptr, c_loc(count)), stat, errmsg)) return
    allocate(nodes(count), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    call finish(raw_get_infeasibility_i32(handle_of(self), c_null_ptr, c_null_ptr, count, &
      at_i32(nodes), c_null_ptr), stat, errmsg)
  end subroutine

  ! `verdict` is to a judgement what `outcome` is to a solve.
  subroutine verify_i32(self, flow, price, verdict, cost, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in), contiguous, target :: flow(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: price(:)
    integer, intent(out), optional :: verdict
    integer(c_int32_t), intent(out), optional, target :: cost
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (present(verdict)) verdict = NSX_ERROR_ARGUMENT
    if (misfit_i32('price', price, self%node_count(), stat, errmsg)) return
    call finish(raw_verify_i32(handle_of(self), length_i32(flow), at_i32(flow), length_i32(price), &
      at_i32(price), at_one_i32(cost)), stat, errmsg, verdict)
  end subroutine

  subroutine get_relaxation_i32(self, capacity, lower, supply, cost, capacity_penalty, &
    lower_penalty, supply_penalty, outcome, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(out), contiguous, target :: capacity(:), lower(:), supply(:)
    integer(c_int32_t), intent(out), optional, target :: cost
    integer(c_int32_t), intent(in), optional, contiguous, target :: capacity_penalty(:), lower_penalty(:), &
      supply_penalty(:)
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t) :: arcs, nodes
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    arcs = length_i32(capacity)
    nodes = length_i32(supply)
    if (misfit_i32('lower', lower, arcs, stat, errmsg)) return
    if (misfit_i32('capacity_penalty', capacity_penalty, arcs, stat, errmsg)) return
    if (misfit_i32('lower_penalty', lower_penalty, arcs, stat, errmsg)) return
    if (misfit_i32('supply_penalty', supply_penalty, nodes, stat, errmsg)) return
    call finish(raw_get_relaxation_i32(handle_of(self), arcs, at_i32(capacity_penalty), &
      at_i32(lower_penalty), nodes, at_i32(supply_penalty), at_i32(capacity), at_i32(lower), &
      at_i32(supply), at_one_i32(cost)), stat, errmsg, outcome)
  end subroutine

  subroutine get_infeasibility_i64(self, kind, amount, nodes, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(out), target :: kind
    integer(c_int64_t), intent(out), target :: amount
    integer(c_int32_t), allocatable, intent(out), target :: nodes(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), target :: count
    integer :: refusal
    if (failed(raw_get_infeasibility_i64(handle_of(self), c_loc(kind), c_loc(amount), 0_c_int32_t, &
      c_null_ptr, c_loc(count)), stat, errmsg)) return
    allocate(nodes(count), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    call finish(raw_get_infeasibility_i64(handle_of(self), c_null_ptr, c_null_ptr, count, &
      at_i32(nodes), c_null_ptr), stat, errmsg)
  end subroutine

  ! `verdict` is to a judgement what `outcome` is to a solve.
  subroutine verify_i64(self, flow, price, verdict, cost, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int64_t), intent(in), contiguous, target :: flow(:)
    integer(c_int64_t), intent(in), optional, contiguous, target :: price(:)
    integer, intent(out), optional :: verdict
    integer(c_int64_t), intent(out), optional, target :: cost
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (present(verdict)) verdict = NSX_ERROR_ARGUMENT
    if (misfit_i64('price', price, self%node_count(), stat, errmsg)) return
    call finish(raw_verify_i64(handle_of(self), length_i64(flow), at_i64(flow), length_i64(price), &
      at_i64(price), at_one_i64(cost)), stat, errmsg, verdict)
  end subroutine

  subroutine get_relaxation_i64(self, capacity, lower, supply, cost, capacity_penalty, &
    lower_penalty, supply_penalty, outcome, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int64_t), intent(out), contiguous, target :: capacity(:), lower(:), supply(:)
    integer(c_int64_t), intent(out), optional, target :: cost
    integer(c_int64_t), intent(in), optional, contiguous, target :: capacity_penalty(:), lower_penalty(:), &
      supply_penalty(:)
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t) :: arcs, nodes
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    arcs = length_i64(capacity)
    nodes = length_i64(supply)
    if (misfit_i64('lower', lower, arcs, stat, errmsg)) return
    if (misfit_i64('capacity_penalty', capacity_penalty, arcs, stat, errmsg)) return
    if (misfit_i64('lower_penalty', lower_penalty, arcs, stat, errmsg)) return
    if (misfit_i64('supply_penalty', supply_penalty, nodes, stat, errmsg)) return
    call finish(raw_get_relaxation_i64(handle_of(self), arcs, at_i64(capacity_penalty), &
      at_i64(lower_penalty), nodes, at_i64(supply_penalty), at_i64(capacity), at_i64(lower), &
      at_i64(supply), at_one_i64(cost)), stat, errmsg, outcome)
  end subroutine

  subroutine get_infeasibility_f32(self, kind, amount, nodes, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(out), target :: kind
    real(c_float), intent(out), target :: amount
    integer(c_int32_t), allocatable, intent(out), target :: nodes(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), target :: count
    integer :: refusal
    if (failed(raw_get_infeasibility_f32(handle_of(self), c_loc(kind), c_loc(amount), 0_c_int32_t, &
      c_null_ptr, c_loc(count)), stat, errmsg)) return
    allocate(nodes(count), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    call finish(raw_get_infeasibility_f32(handle_of(self), c_null_ptr, c_null_ptr, count, &
      at_i32(nodes), c_null_ptr), stat, errmsg)
  end subroutine

  ! `verdict` is to a judgement what `outcome` is to a solve.
  subroutine verify_f32(self, flow, price, verdict, cost, stat, errmsg)
    class(nsx_network), intent(in) :: self
    real(c_float), intent(in), contiguous, target :: flow(:)
    real(c_float), intent(in), optional, contiguous, target :: price(:)
    integer, intent(out), optional :: verdict
    real(c_float), intent(out), optional, target :: cost
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (present(verdict)) verdict = NSX_ERROR_ARGUMENT
    if (misfit_f32('price', price, self%node_count(), stat, errmsg)) return
    call finish(raw_verify_f32(handle_of(self), length_f32(flow), at_f32(flow), length_f32(price), &
      at_f32(price), at_one_f32(cost)), stat, errmsg, verdict)
  end subroutine

  subroutine get_relaxation_f32(self, capacity, lower, supply, cost, capacity_penalty, &
    lower_penalty, supply_penalty, outcome, stat, errmsg)
    class(nsx_network), intent(in) :: self
    real(c_float), intent(out), contiguous, target :: capacity(:), lower(:), supply(:)
    real(c_float), intent(out), optional, target :: cost
    real(c_float), intent(in), optional, contiguous, target :: capacity_penalty(:), lower_penalty(:), &
      supply_penalty(:)
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t) :: arcs, nodes
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    arcs = length_f32(capacity)
    nodes = length_f32(supply)
    if (misfit_f32('lower', lower, arcs, stat, errmsg)) return
    if (misfit_f32('capacity_penalty', capacity_penalty, arcs, stat, errmsg)) return
    if (misfit_f32('lower_penalty', lower_penalty, arcs, stat, errmsg)) return
    if (misfit_f32('supply_penalty', supply_penalty, nodes, stat, errmsg)) return
    call finish(raw_get_relaxation_f32(handle_of(self), arcs, at_f32(capacity_penalty), &
      at_f32(lower_penalty), nodes, at_f32(supply_penalty), at_f32(capacity), at_f32(lower), &
      at_f32(supply), at_one_f32(cost)), stat, errmsg, outcome)
  end subroutine

  subroutine get_infeasibility_f64(self, kind, amount, nodes, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(out), target :: kind
    real(c_double), intent(out), target :: amount
    integer(c_int32_t), allocatable, intent(out), target :: nodes(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), target :: count
    integer :: refusal
    if (failed(raw_get_infeasibility_f64(handle_of(self), c_loc(kind), c_loc(amount), 0_c_int32_t, &
      c_null_ptr, c_loc(count)), stat, errmsg)) return
    allocate(nodes(count), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    call finish(raw_get_infeasibility_f64(handle_of(self), c_null_ptr, c_null_ptr, count, &
      at_i32(nodes), c_null_ptr), stat, errmsg)
  end subroutine

  ! `verdict` is to a judgement what `outcome` is to a solve.
  subroutine verify_f64(self, flow, price, verdict, cost, stat, errmsg)
    class(nsx_network), intent(in) :: self
    real(c_double), intent(in), contiguous, target :: flow(:)
    real(c_double), intent(in), optional, contiguous, target :: price(:)
    integer, intent(out), optional :: verdict
    real(c_double), intent(out), optional, target :: cost
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (present(verdict)) verdict = NSX_ERROR_ARGUMENT
    if (misfit_f64('price', price, self%node_count(), stat, errmsg)) return
    call finish(raw_verify_f64(handle_of(self), length_f64(flow), at_f64(flow), length_f64(price), &
      at_f64(price), at_one_f64(cost)), stat, errmsg, verdict)
  end subroutine

  subroutine get_relaxation_f64(self, capacity, lower, supply, cost, capacity_penalty, &
    lower_penalty, supply_penalty, outcome, stat, errmsg)
    class(nsx_network), intent(in) :: self
    real(c_double), intent(out), contiguous, target :: capacity(:), lower(:), supply(:)
    real(c_double), intent(out), optional, target :: cost
    real(c_double), intent(in), optional, contiguous, target :: capacity_penalty(:), lower_penalty(:), &
      supply_penalty(:)
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t) :: arcs, nodes
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    arcs = length_f64(capacity)
    nodes = length_f64(supply)
    if (misfit_f64('lower', lower, arcs, stat, errmsg)) return
    if (misfit_f64('capacity_penalty', capacity_penalty, arcs, stat, errmsg)) return
    if (misfit_f64('lower_penalty', lower_penalty, arcs, stat, errmsg)) return
    if (misfit_f64('supply_penalty', supply_penalty, nodes, stat, errmsg)) return
    call finish(raw_get_relaxation_f64(handle_of(self), arcs, at_f64(capacity_penalty), &
      at_f64(lower_penalty), nodes, at_f64(supply_penalty), at_f64(capacity), at_f64(lower), &
      at_f64(supply), at_one_f64(cost)), stat, errmsg, outcome)
  end subroutine

  subroutine get_binding_arcs(self, arcs, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), allocatable, intent(out), target :: arcs(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), target :: count
    integer :: refusal
    if (failed(raw_get_binding_arcs(handle_of(self), 0_c_int32_t, c_null_ptr, c_loc(count)), &
      stat, errmsg)) return
    allocate(arcs(count), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    call finish(raw_get_binding_arcs(handle_of(self), count, at_i32(arcs), c_null_ptr), stat, errmsg)
  end subroutine

  subroutine get_unbounded_cycle(self, arcs, forward, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), allocatable, intent(out), target :: arcs(:)
    logical, allocatable, intent(out), optional :: forward(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: follows(:)
    integer(c_int32_t), target :: count
    integer :: refusal
    if (failed(raw_get_unbounded_cycle(handle_of(self), 0_c_int32_t, c_null_ptr, c_null_ptr, &
      c_loc(count)), stat, errmsg)) return
    allocate(arcs(count), follows(count), stat=refusal)
    if (refusal == 0 .and. present(forward)) allocate(forward(count), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    if (failed(raw_get_unbounded_cycle(handle_of(self), count, at_i32(arcs), at_i32(follows), &
      c_null_ptr), stat, errmsg)) return
    if (present(forward)) forward(:) = follows /= 0
  end subroutine

  subroutine verify_outcome(self, verdict, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer, intent(out), optional :: verdict
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_verify_outcome(handle_of(self)), stat, errmsg, verdict)
  end subroutine

  ! WARM STARTS, BASES AND SENSITIVITY

  subroutine get_changed_arcs(self, arcs, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), allocatable, intent(out), target :: arcs(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), target :: count
    integer :: refusal
    if (failed(raw_get_changed_arcs(handle_of(self), 0_c_int32_t, c_null_ptr, c_loc(count)), &
      stat, errmsg)) return
    allocate(arcs(count), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    call finish(raw_get_changed_arcs(handle_of(self), length_i32(arcs), at_i32(arcs), c_loc(count)), &
      stat, errmsg)
  end subroutine

  subroutine get_basis(self, basis, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(out), contiguous, target :: basis(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_basis(handle_of(self), length_i32(basis), at_i32(basis)), stat, errmsg)
  end subroutine

  subroutine set_basis(self, basis, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in), contiguous, target :: basis(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_set_basis(handle_of(self), length_i32(basis), at_i32(basis)), stat, errmsg)
  end subroutine

  subroutine get_tree(self, pred, depth, thread, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(out), contiguous, target :: pred(:)
    integer(c_int32_t), intent(out), optional, contiguous, target :: depth(:), thread(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i32('depth', depth, length_i32(pred), stat, errmsg)) return
    if (misfit_i32('thread', thread, length_i32(pred), stat, errmsg)) return
    call finish(raw_get_tree(handle_of(self), length_i32(pred), at_i32(pred), at_i32(depth), &
      at_i32(thread)), stat, errmsg)
  end subroutine

  subroutine forget(self, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_forget(handle_of(self)), stat, errmsg)
  end subroutine

  subroutine set_start_i32(self, flow, price, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in), contiguous, target :: flow(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: price(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, NSX_FLOW, length_i32(flow), stat=stat, errmsg=errmsg)) return
    if (misfit_i32('price', price, self%node_count(), stat, errmsg)) return
    call finish(raw_set_start_i32(handle_of(self), length_i32(flow), at_i32(flow), length_i32(price), &
      at_i32(price)), stat, errmsg)
  end subroutine

  subroutine set_start_prices_i32(self, price, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in), contiguous, target :: price(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, NSX_PRICE, length_i32(price), stat=stat, errmsg=errmsg)) return
    call finish(raw_set_start_i32(handle_of(self), 0_c_int32_t, c_null_ptr, length_i32(price), &
      at_i32(price)), stat, errmsg)
  end subroutine

  subroutine get_cost_range_i32(self, arc, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: arc
    integer(c_int32_t), intent(out), target :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_cost_range_i32(handle_of(self), arc, c_loc(low), c_loc(high)), stat, errmsg)
  end subroutine

  subroutine get_capacity_range_i32(self, arc, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: arc
    integer(c_int32_t), intent(out), target :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_capacity_range_i32(handle_of(self), arc, c_loc(low), c_loc(high)), stat, errmsg)
  end subroutine

  subroutine get_cost_ranges_i32(self, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(out), contiguous, target :: low(:), high(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i32('high', high, length_i32(low), stat, errmsg)) return
    call finish(raw_get_cost_ranges_i32(handle_of(self), length_i32(low), at_i32(low), at_i32(high)), &
      stat, errmsg)
  end subroutine

  subroutine get_capacity_ranges_i32(self, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(out), contiguous, target :: low(:), high(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i32('high', high, length_i32(low), stat, errmsg)) return
    call finish(raw_get_capacity_ranges_i32(handle_of(self), length_i32(low), at_i32(low), at_i32(high)), &
      stat, errmsg)
  end subroutine

  subroutine get_supply_shift_range_i32(self, from, to, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: from, to
    integer(c_int32_t), intent(out), target :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_supply_shift_range_i32(handle_of(self), from, to, c_loc(low), c_loc(high)), &
      stat, errmsg)
  end subroutine

  subroutine set_start_i64(self, flow, price, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int64_t), intent(in), contiguous, target :: flow(:)
    integer(c_int64_t), intent(in), optional, contiguous, target :: price(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, NSX_FLOW, length_i64(flow), stat=stat, errmsg=errmsg)) return
    if (misfit_i64('price', price, self%node_count(), stat, errmsg)) return
    call finish(raw_set_start_i64(handle_of(self), length_i64(flow), at_i64(flow), length_i64(price), &
      at_i64(price)), stat, errmsg)
  end subroutine

  subroutine set_start_prices_i64(self, price, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int64_t), intent(in), contiguous, target :: price(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, NSX_PRICE, length_i64(price), stat=stat, errmsg=errmsg)) return
    call finish(raw_set_start_i64(handle_of(self), 0_c_int32_t, c_null_ptr, length_i64(price), &
      at_i64(price)), stat, errmsg)
  end subroutine

  subroutine get_cost_range_i64(self, arc, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: arc
    integer(c_int64_t), intent(out), target :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_cost_range_i64(handle_of(self), arc, c_loc(low), c_loc(high)), stat, errmsg)
  end subroutine

  subroutine get_capacity_range_i64(self, arc, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: arc
    integer(c_int64_t), intent(out), target :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_capacity_range_i64(handle_of(self), arc, c_loc(low), c_loc(high)), stat, errmsg)
  end subroutine

  subroutine get_cost_ranges_i64(self, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int64_t), intent(out), contiguous, target :: low(:), high(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i64('high', high, length_i64(low), stat, errmsg)) return
    call finish(raw_get_cost_ranges_i64(handle_of(self), length_i64(low), at_i64(low), at_i64(high)), &
      stat, errmsg)
  end subroutine

  subroutine get_capacity_ranges_i64(self, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int64_t), intent(out), contiguous, target :: low(:), high(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i64('high', high, length_i64(low), stat, errmsg)) return
    call finish(raw_get_capacity_ranges_i64(handle_of(self), length_i64(low), at_i64(low), at_i64(high)), &
      stat, errmsg)
  end subroutine

  subroutine get_supply_shift_range_i64(self, from, to, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: from, to
    integer(c_int64_t), intent(out), target :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_supply_shift_range_i64(handle_of(self), from, to, c_loc(low), c_loc(high)), &
      stat, errmsg)
  end subroutine

  subroutine set_start_f32(self, flow, price, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    real(c_float), intent(in), contiguous, target :: flow(:)
    real(c_float), intent(in), optional, contiguous, target :: price(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, NSX_FLOW, length_f32(flow), stat=stat, errmsg=errmsg)) return
    if (misfit_f32('price', price, self%node_count(), stat, errmsg)) return
    call finish(raw_set_start_f32(handle_of(self), length_f32(flow), at_f32(flow), length_f32(price), &
      at_f32(price)), stat, errmsg)
  end subroutine

  subroutine set_start_prices_f32(self, price, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    real(c_float), intent(in), contiguous, target :: price(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, NSX_PRICE, length_f32(price), stat=stat, errmsg=errmsg)) return
    call finish(raw_set_start_f32(handle_of(self), 0_c_int32_t, c_null_ptr, length_f32(price), &
      at_f32(price)), stat, errmsg)
  end subroutine

  subroutine get_cost_range_f32(self, arc, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: arc
    real(c_float), intent(out), target :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_cost_range_f32(handle_of(self), arc, c_loc(low), c_loc(high)), stat, errmsg)
  end subroutine

  subroutine get_capacity_range_f32(self, arc, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: arc
    real(c_float), intent(out), target :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_capacity_range_f32(handle_of(self), arc, c_loc(low), c_loc(high)), stat, errmsg)
  end subroutine

  subroutine get_cost_ranges_f32(self, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    real(c_float), intent(out), contiguous, target :: low(:), high(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_f32('high', high, length_f32(low), stat, errmsg)) return
    call finish(raw_get_cost_ranges_f32(handle_of(self), length_f32(low), at_f32(low), at_f32(high)), &
      stat, errmsg)
  end subroutine

  subroutine get_capacity_ranges_f32(self, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    real(c_float), intent(out), contiguous, target :: low(:), high(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_f32('high', high, length_f32(low), stat, errmsg)) return
    call finish(raw_get_capacity_ranges_f32(handle_of(self), length_f32(low), at_f32(low), at_f32(high)), &
      stat, errmsg)
  end subroutine

  subroutine get_supply_shift_range_f32(self, from, to, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: from, to
    real(c_float), intent(out), target :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_supply_shift_range_f32(handle_of(self), from, to, c_loc(low), c_loc(high)), &
      stat, errmsg)
  end subroutine

  subroutine set_start_f64(self, flow, price, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    real(c_double), intent(in), contiguous, target :: flow(:)
    real(c_double), intent(in), optional, contiguous, target :: price(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, NSX_FLOW, length_f64(flow), stat=stat, errmsg=errmsg)) return
    if (misfit_f64('price', price, self%node_count(), stat, errmsg)) return
    call finish(raw_set_start_f64(handle_of(self), length_f64(flow), at_f64(flow), length_f64(price), &
      at_f64(price)), stat, errmsg)
  end subroutine

  subroutine set_start_prices_f64(self, price, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    real(c_double), intent(in), contiguous, target :: price(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_field(self, NSX_PRICE, length_f64(price), stat=stat, errmsg=errmsg)) return
    call finish(raw_set_start_f64(handle_of(self), 0_c_int32_t, c_null_ptr, length_f64(price), &
      at_f64(price)), stat, errmsg)
  end subroutine

  subroutine get_cost_range_f64(self, arc, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: arc
    real(c_double), intent(out), target :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_cost_range_f64(handle_of(self), arc, c_loc(low), c_loc(high)), stat, errmsg)
  end subroutine

  subroutine get_capacity_range_f64(self, arc, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: arc
    real(c_double), intent(out), target :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_capacity_range_f64(handle_of(self), arc, c_loc(low), c_loc(high)), stat, errmsg)
  end subroutine

  subroutine get_cost_ranges_f64(self, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    real(c_double), intent(out), contiguous, target :: low(:), high(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_f64('high', high, length_f64(low), stat, errmsg)) return
    call finish(raw_get_cost_ranges_f64(handle_of(self), length_f64(low), at_f64(low), at_f64(high)), &
      stat, errmsg)
  end subroutine

  subroutine get_capacity_ranges_f64(self, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    real(c_double), intent(out), contiguous, target :: low(:), high(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_f64('high', high, length_f64(low), stat, errmsg)) return
    call finish(raw_get_capacity_ranges_f64(handle_of(self), length_f64(low), at_f64(low), at_f64(high)), &
      stat, errmsg)
  end subroutine

  subroutine get_supply_shift_range_f64(self, from, to, low, high, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: from, to
    real(c_double), intent(out), target :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_supply_shift_range_f64(handle_of(self), from, to, c_loc(low), c_loc(high)), &
      stat, errmsg)
  end subroutine

  ! SNAPSHOTS. Trailing blanks are no part of a path.

  subroutine save(self, path, stat, errmsg)
    class(nsx_network), intent(in) :: self
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable, target :: c_path(:)
    call finish(raw_save(handle_of(self), to_c(path, c_path)), stat, errmsg)
  end subroutine

  subroutine load(self, path, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable, target :: c_path(:)
    type(c_ptr) :: made
    if (.not. failed(raw_load(to_c(path, c_path), made), stat, errmsg)) call adopt(self, made)
  end subroutine

  subroutine save_buffer(self, bytes, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int8_t), allocatable, intent(out), target :: bytes(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_size_t), target :: room
    integer :: refusal
    if (failed(raw_save_buffer(handle_of(self), 0_c_size_t, c_null_ptr, c_loc(room)), &
      stat, errmsg)) return
    allocate(bytes(room), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    call finish(raw_save_buffer(handle_of(self), room, c_loc(bytes), c_loc(room)), stat, errmsg)
  end subroutine

  subroutine load_buffer(self, bytes, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int8_t), intent(in), contiguous, target :: bytes(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    if (failed(raw_load_buffer(size(bytes, kind=c_size_t), at_bytes(bytes), made), &
      stat, errmsg)) return
    call adopt(self, made)
  end subroutine

  ! FILES AND NODE NAMES

  subroutine read(self, path, nodes_path, options, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    character(*), intent(in) :: path
    character(*), intent(in), optional :: nodes_path, options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable, target :: c_path(:), c_nodes_path(:), c_options(:)
    type(c_ptr) :: made
    if (failed(raw_read(to_c(path, c_path), to_c(nodes_path, c_nodes_path), &
      to_c(options, c_options), made), stat, errmsg)) return
    call adopt(self, made)
  end subroutine

  subroutine read_buffer(self, bytes, options, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int8_t), intent(in), contiguous, target :: bytes(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable, target :: c_options(:)
    type(c_ptr) :: made
    if (failed(raw_read_buffer(size(bytes, kind=c_size_t), at_bytes(bytes), &
      to_c(options, c_options), made), stat, errmsg)) return
    call adopt(self, made)
  end subroutine

  subroutine write_problem(self, path, format, stat, errmsg)
    class(nsx_network), intent(in) :: self
    character(*), intent(in) :: path
    integer(c_int32_t), intent(in), optional :: format
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable, target :: c_path(:)
    call finish(raw_write_problem(handle_of(self), to_c(path, c_path), &
      given_or(format, NSX_FORMAT_AUTO)), stat, errmsg)
  end subroutine

  subroutine write_solution(self, path, format, flags, stat, errmsg)
    class(nsx_network), intent(in) :: self
    character(*), intent(in) :: path
    integer(c_int32_t), intent(in), optional :: format, flags
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable, target :: c_path(:)
    call finish(raw_write_solution(handle_of(self), to_c(path, c_path), &
      given_or(format, NSX_FORMAT_AUTO), given_or(flags, 0_c_int32_t)), stat, errmsg)
  end subroutine

  subroutine read_solution_i32(self, path, flow, price, has_prices, options, stat, errmsg)
    class(nsx_network), intent(in) :: self
    character(*), intent(in) :: path
    integer(c_int32_t), intent(out), contiguous, target :: flow(:)
    integer(c_int32_t), intent(inout), optional, contiguous, target :: price(:)
    logical, intent(out), optional :: has_prices
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable, target :: c_path(:), c_options(:)
    integer(c_int32_t), target :: found
    if (misfit_i32('price', price, self%node_count(), stat, errmsg)) return
    if (failed(raw_read_solution_i32(handle_of(self), to_c(path, c_path), to_c(options, c_options), &
      length_i32(flow), at_i32(flow), self%node_count(), at_i32(price), c_loc(found)), &
      stat, errmsg)) return
    if (present(has_prices)) has_prices = found /= 0
  end subroutine

  subroutine read_solution_i64(self, path, flow, price, has_prices, options, stat, errmsg)
    class(nsx_network), intent(in) :: self
    character(*), intent(in) :: path
    integer(c_int64_t), intent(out), contiguous, target :: flow(:)
    integer(c_int64_t), intent(inout), optional, contiguous, target :: price(:)
    logical, intent(out), optional :: has_prices
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable, target :: c_path(:), c_options(:)
    integer(c_int32_t), target :: found
    if (misfit_i64('price', price, self%node_count(), stat, errmsg)) return
    if (failed(raw_read_solution_i64(handle_of(self), to_c(path, c_path), to_c(options, c_options), &
      length_i64(flow), at_i64(flow), self%node_count(), at_i64(price), c_loc(found)), &
      stat, errmsg)) return
    if (present(has_prices)) has_prices = found /= 0
  end subroutine

  subroutine read_solution_f32(self, path, flow, price, has_prices, options, stat, errmsg)
    class(nsx_network), intent(in) :: self
    character(*), intent(in) :: path
    real(c_float), intent(out), contiguous, target :: flow(:)
    real(c_float), intent(inout), optional, contiguous, target :: price(:)
    logical, intent(out), optional :: has_prices
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable, target :: c_path(:), c_options(:)
    integer(c_int32_t), target :: found
    if (misfit_f32('price', price, self%node_count(), stat, errmsg)) return
    if (failed(raw_read_solution_f32(handle_of(self), to_c(path, c_path), to_c(options, c_options), &
      length_f32(flow), at_f32(flow), self%node_count(), at_f32(price), c_loc(found)), &
      stat, errmsg)) return
    if (present(has_prices)) has_prices = found /= 0
  end subroutine

  subroutine read_solution_f64(self, path, flow, price, has_prices, options, stat, errmsg)
    class(nsx_network), intent(in) :: self
    character(*), intent(in) :: path
    real(c_double), intent(out), contiguous, target :: flow(:)
    real(c_double), intent(inout), optional, contiguous, target :: price(:)
    logical, intent(out), optional :: has_prices
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable, target :: c_path(:), c_options(:)
    integer(c_int32_t), target :: found
    if (misfit_f64('price', price, self%node_count(), stat, errmsg)) return
    if (failed(raw_read_solution_f64(handle_of(self), to_c(path, c_path), to_c(options, c_options), &
      length_f64(flow), at_f64(flow), self%node_count(), at_f64(price), c_loc(found)), &
      stat, errmsg)) return
    if (present(has_prices)) has_prices = found /= 0
  end subroutine

  subroutine explain(self, text, stat, errmsg)
    class(nsx_network), intent(in) :: self
    character(:), allocatable, intent(out) :: text
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable, target :: letters(:)
    integer(c_size_t), target :: room
    integer(c_int32_t) :: status
    status = raw_explain(handle_of(self), 0_c_size_t, c_null_ptr, c_loc(room))
    if (no_room(status, room, letters, stat, errmsg)) return
    if (failed(raw_explain(handle_of(self), room, c_loc(letters), c_loc(room)), stat, errmsg)) return
    call from_c(c_loc(letters), text)
  end subroutine

  subroutine get_warnings(self, text, stat, errmsg)
    class(nsx_network), intent(in) :: self
    character(:), allocatable, intent(out) :: text
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable, target :: letters(:)
    integer(c_size_t), target :: room
    integer(c_int32_t) :: status
    status = raw_get_warnings(handle_of(self), 0_c_size_t, c_null_ptr, c_loc(room))
    if (no_room(status, room, letters, stat, errmsg)) return
    if (failed(raw_get_warnings(handle_of(self), room, c_loc(letters), c_loc(room)), &
      stat, errmsg)) return
    call from_c(c_loc(letters), text)
  end subroutine

  subroutine get_node_name(self, node, name, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in) :: node
    character(:), allocatable, intent(out) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable, target :: letters(:)
    integer(c_size_t), target :: room
    integer(c_int32_t) :: status
    status = raw_get_node_name(handle_of(self), node, 0_c_size_t, c_null_ptr, c_loc(room))
    if (no_room(status, room, letters, stat, errmsg)) return
    if (failed(raw_get_node_name(handle_of(self), node, room, c_loc(letters), c_loc(room)), &
      stat, errmsg)) return
    call from_c(c_loc(letters), name)
  end subroutine

  subroutine set_node_name(self, node, name, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: node
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable, target :: c_name(:)
    call finish(raw_set_node_name(handle_of(self), node, to_c(name, c_name)), stat, errmsg)
  end subroutine

  subroutine find_node(self, name, node, stat, errmsg)
    class(nsx_network), intent(in) :: self
    character(*), intent(in) :: name
    integer(c_int32_t), intent(out), target :: node
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable, target :: c_name(:)
    call finish(raw_find_node(handle_of(self), to_c(name, c_name), c_loc(node)), stat, errmsg)
  end subroutine

  subroutine get_legend(self, source, sink, auxiliary_nodes, auxiliary_arcs, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(out), optional, target :: source, sink
    integer(c_int32_t), intent(out), optional, target :: auxiliary_nodes, auxiliary_arcs
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_legend(handle_of(self), at_one_i32(source), at_one_i32(sink), &
      at_one_i32(auxiliary_nodes), at_one_i32(auxiliary_arcs)), stat, errmsg)
  end subroutine

  subroutine get_lines(self, arc_line, node_line, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(out), contiguous, target :: arc_line(:), node_line(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_lines(handle_of(self), length_i32(arc_line), at_i32(arc_line), &
      length_i32(node_line), at_i32(node_line)), stat, errmsg)
  end subroutine

  ! TRANSPORTATION AND ASSIGNMENT

  subroutine transportation_i32(cost, supply, demand, flow, price, objective, balance, sense, &
    outcome, stat, errmsg)
    integer(c_int32_t), intent(in), contiguous, target :: cost(:, :), supply(:), demand(:)
    integer(c_int32_t), intent(out), contiguous, target :: flow(:, :)
    integer(c_int32_t), intent(out), optional, contiguous, target :: price(:)
    integer(c_int32_t), intent(out), optional, target :: objective
    integer(c_int32_t), intent(in), optional :: balance, sense
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t) :: rows, columns
    rows = size(cost, 1, c_int32_t)
    columns = size(cost, 2, c_int32_t)
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('supply', supply, rows, stat, errmsg)) return
    if (misfit_i32('demand', demand, columns, stat, errmsg)) return
    if (wrong_size('a column of flow', size(flow, 1, c_int32_t), rows, stat, errmsg)) return
    if (wrong_size('a row of flow', size(flow, 2, c_int32_t), columns, stat, errmsg)) return
    if (misfit_i32('price', price, rows + columns, stat, errmsg)) return
    call finish(raw_transportation_i32(rows, columns, at_matrix_i32(cost), NSX_COLUMN_MAJOR, &
      at_i32(supply), at_i32(demand), given_or(balance, NSX_BALANCE_EXACT), &
      given_or(sense, NSX_SENSE_MINIMIZE), 1_c_int32_t, at_matrix_i32(flow), at_i32(price), &
      at_one_i32(objective)), stat, errmsg, outcome)
  end subroutine

  subroutine assignment_i32(cost, column_of, objective, sense, outcome, stat, errmsg)
    integer(c_int32_t), intent(in), contiguous, target :: cost(:, :)
    integer(c_int32_t), intent(out), contiguous, target :: column_of(:)
    integer(c_int32_t), intent(out), optional, target :: objective
    integer(c_int32_t), intent(in), optional :: sense
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('column_of', column_of, size(cost, 1, c_int32_t), stat, errmsg)) return
    call finish(raw_assignment_i32(size(cost, 1, c_int32_t), size(cost, 2, c_int32_t), &
      at_matrix_i32(cost), NSX_COLUMN_MAJOR, given_or(sense, NSX_SENSE_MINIMIZE), 1_c_int32_t, &
      at_i32(column_of), at_one_i32(objective)), stat, errmsg, outcome)
  end subroutine

  subroutine partial_assignment_i32(cost, cost_limit, column_of, objective, sense, stat, errmsg)
    integer(c_int32_t), intent(in), contiguous, target :: cost(:, :)
    integer(c_int32_t), intent(in) :: cost_limit
    integer(c_int32_t), intent(out), contiguous, target :: column_of(:)
    integer(c_int32_t), intent(out), optional, target :: objective
    integer(c_int32_t), intent(in), optional :: sense
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i32('column_of', column_of, size(cost, 1, c_int32_t), stat, errmsg)) return
    call finish(raw_partial_assignment_i32(size(cost, 1, c_int32_t), size(cost, 2, c_int32_t), &
      at_matrix_i32(cost), NSX_COLUMN_MAJOR, given_or(sense, NSX_SENSE_MINIMIZE), cost_limit, &
      1_c_int32_t, at_i32(column_of), at_one_i32(objective)), stat, errmsg)
  end subroutine

  subroutine sparse_assignment_i32(columns, row, column, cost, cost_limit, column_of, objective, &
    sense, stat, errmsg)
    integer(c_int32_t), intent(in) :: columns
    integer(c_int32_t), intent(in), contiguous, target :: row(:), column(:)
    integer(c_int32_t), intent(in), contiguous, target :: cost(:)
    integer(c_int32_t), intent(in) :: cost_limit
    integer(c_int32_t), intent(out), contiguous, target :: column_of(:)
    integer(c_int32_t), intent(out), optional, target :: objective
    integer(c_int32_t), intent(in), optional :: sense
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i32('row', row, length_i32(cost), stat, errmsg)) return
    if (misfit_i32('column', column, length_i32(cost), stat, errmsg)) return
    call finish(raw_sparse_assignment_i32(length_i32(column_of), columns, length_i32(cost), &
      at_i32(row), at_i32(column), at_i32(cost), given_or(sense, NSX_SENSE_MINIMIZE), cost_limit, &
      1_c_int32_t, at_i32(column_of), at_one_i32(objective)), stat, errmsg)
  end subroutine

  subroutine create_assignment_i32(self, cost, sense, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in), contiguous, target :: cost(:, :)
    integer(c_int32_t), intent(in), optional :: sense
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    if (failed(raw_create_assignment_i32(size(cost, 1, c_int32_t), size(cost, 2, c_int32_t), &
      at_matrix_i32(cost), NSX_COLUMN_MAJOR, given_or(sense, NSX_SENSE_MINIMIZE), 1_c_int32_t, &
      made), stat, errmsg)) return
    call adopt(self, made)
  end subroutine

  subroutine transportation_i64(cost, supply, demand, flow, price, objective, balance, sense, &
    outcome, stat, errmsg)
    integer(c_int64_t), intent(in), contiguous, target :: cost(:, :), supply(:), demand(:)
    integer(c_int64_t), intent(out), contiguous, target :: flow(:, :)
    integer(c_int64_t), intent(out), optional, contiguous, target :: price(:)
    integer(c_int64_t), intent(out), optional, target :: objective
    integer(c_int32_t), intent(in), optional :: balance, sense
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t) :: rows, columns
    rows = size(cost, 1, c_int32_t)
    columns = size(cost, 2, c_int32_t)
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i64('supply', supply, rows, stat, errmsg)) return
    if (misfit_i64('demand', demand, columns, stat, errmsg)) return
    if (wrong_size('a column of flow', size(flow, 1, c_int32_t), rows, stat, errmsg)) return
    if (wrong_size('a row of flow', size(flow, 2, c_int32_t), columns, stat, errmsg)) return
    if (misfit_i64('price', price, rows + columns, stat, errmsg)) return
    call finish(raw_transportation_i64(rows, columns, at_matrix_i64(cost), NSX_COLUMN_MAJOR, &
      at_i64(supply), at_i64(demand), given_or(balance, NSX_BALANCE_EXACT), &
      given_or(sense, NSX_SENSE_MINIMIZE), 1_c_int32_t, at_matrix_i64(flow), at_i64(price), &
      at_one_i64(objective)), stat, errmsg, outcome)
  end subroutine

  subroutine assignment_i64(cost, column_of, objective, sense, outcome, stat, errmsg)
    integer(c_int64_t), intent(in), contiguous, target :: cost(:, :)
    integer(c_int32_t), intent(out), contiguous, target :: column_of(:)
    integer(c_int64_t), intent(out), optional, target :: objective
    integer(c_int32_t), intent(in), optional :: sense
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('column_of', column_of, size(cost, 1, c_int32_t), stat, errmsg)) return
    call finish(raw_assignment_i64(size(cost, 1, c_int32_t), size(cost, 2, c_int32_t), &
      at_matrix_i64(cost), NSX_COLUMN_MAJOR, given_or(sense, NSX_SENSE_MINIMIZE), 1_c_int32_t, &
      at_i32(column_of), at_one_i64(objective)), stat, errmsg, outcome)
  end subroutine

  subroutine partial_assignment_i64(cost, cost_limit, column_of, objective, sense, stat, errmsg)
    integer(c_int64_t), intent(in), contiguous, target :: cost(:, :)
    integer(c_int64_t), intent(in) :: cost_limit
    integer(c_int32_t), intent(out), contiguous, target :: column_of(:)
    integer(c_int64_t), intent(out), optional, target :: objective
    integer(c_int32_t), intent(in), optional :: sense
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i32('column_of', column_of, size(cost, 1, c_int32_t), stat, errmsg)) return
    call finish(raw_partial_assignment_i64(size(cost, 1, c_int32_t), size(cost, 2, c_int32_t), &
      at_matrix_i64(cost), NSX_COLUMN_MAJOR, given_or(sense, NSX_SENSE_MINIMIZE), cost_limit, &
      1_c_int32_t, at_i32(column_of), at_one_i64(objective)), stat, errmsg)
  end subroutine

  subroutine sparse_assignment_i64(columns, row, column, cost, cost_limit, column_of, objective, &
    sense, stat, errmsg)
    integer(c_int32_t), intent(in) :: columns
    integer(c_int32_t), intent(in), contiguous, target :: row(:), column(:)
    integer(c_int64_t), intent(in), contiguous, target :: cost(:)
    integer(c_int64_t), intent(in) :: cost_limit
    integer(c_int32_t), intent(out), contiguous, target :: column_of(:)
    integer(c_int64_t), intent(out), optional, target :: objective
    integer(c_int32_t), intent(in), optional :: sense
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i32('row', row, length_i64(cost), stat, errmsg)) return
    if (misfit_i32('column', column, length_i64(cost), stat, errmsg)) return
    call finish(raw_sparse_assignment_i64(length_i32(column_of), columns, length_i64(cost), &
      at_i32(row), at_i32(column), at_i64(cost), given_or(sense, NSX_SENSE_MINIMIZE), cost_limit, &
      1_c_int32_t, at_i32(column_of), at_one_i64(objective)), stat, errmsg)
  end subroutine

  subroutine create_assignment_i64(self, cost, sense, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int64_t), intent(in), contiguous, target :: cost(:, :)
    integer(c_int32_t), intent(in), optional :: sense
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    if (failed(raw_create_assignment_i64(size(cost, 1, c_int32_t), size(cost, 2, c_int32_t), &
      at_matrix_i64(cost), NSX_COLUMN_MAJOR, given_or(sense, NSX_SENSE_MINIMIZE), 1_c_int32_t, &
      made), stat, errmsg)) return
    call adopt(self, made)
  end subroutine

  subroutine transportation_f32(cost, supply, demand, flow, price, objective, balance, sense, &
    outcome, stat, errmsg)
    real(c_float), intent(in), contiguous, target :: cost(:, :), supply(:), demand(:)
    real(c_float), intent(out), contiguous, target :: flow(:, :)
    real(c_float), intent(out), optional, contiguous, target :: price(:)
    real(c_float), intent(out), optional, target :: objective
    integer(c_int32_t), intent(in), optional :: balance, sense
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t) :: rows, columns
    rows = size(cost, 1, c_int32_t)
    columns = size(cost, 2, c_int32_t)
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_f32('supply', supply, rows, stat, errmsg)) return
    if (misfit_f32('demand', demand, columns, stat, errmsg)) return
    if (wrong_size('a column of flow', size(flow, 1, c_int32_t), rows, stat, errmsg)) return
    if (wrong_size('a row of flow', size(flow, 2, c_int32_t), columns, stat, errmsg)) return
    if (misfit_f32('price', price, rows + columns, stat, errmsg)) return
    call finish(raw_transportation_f32(rows, columns, at_matrix_f32(cost), NSX_COLUMN_MAJOR, &
      at_f32(supply), at_f32(demand), given_or(balance, NSX_BALANCE_EXACT), &
      given_or(sense, NSX_SENSE_MINIMIZE), 1_c_int32_t, at_matrix_f32(flow), at_f32(price), &
      at_one_f32(objective)), stat, errmsg, outcome)
  end subroutine

  subroutine assignment_f32(cost, column_of, objective, sense, outcome, stat, errmsg)
    real(c_float), intent(in), contiguous, target :: cost(:, :)
    integer(c_int32_t), intent(out), contiguous, target :: column_of(:)
    real(c_float), intent(out), optional, target :: objective
    integer(c_int32_t), intent(in), optional :: sense
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('column_of', column_of, size(cost, 1, c_int32_t), stat, errmsg)) return
    call finish(raw_assignment_f32(size(cost, 1, c_int32_t), size(cost, 2, c_int32_t), &
      at_matrix_f32(cost), NSX_COLUMN_MAJOR, given_or(sense, NSX_SENSE_MINIMIZE), 1_c_int32_t, &
      at_i32(column_of), at_one_f32(objective)), stat, errmsg, outcome)
  end subroutine

  subroutine partial_assignment_f32(cost, cost_limit, column_of, objective, sense, stat, errmsg)
    real(c_float), intent(in), contiguous, target :: cost(:, :)
    real(c_float), intent(in) :: cost_limit
    integer(c_int32_t), intent(out), contiguous, target :: column_of(:)
    real(c_float), intent(out), optional, target :: objective
    integer(c_int32_t), intent(in), optional :: sense
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i32('column_of', column_of, size(cost, 1, c_int32_t), stat, errmsg)) return
    call finish(raw_partial_assignment_f32(size(cost, 1, c_int32_t), size(cost, 2, c_int32_t), &
      at_matrix_f32(cost), NSX_COLUMN_MAJOR, given_or(sense, NSX_SENSE_MINIMIZE), cost_limit, &
      1_c_int32_t, at_i32(column_of), at_one_f32(objective)), stat, errmsg)
  end subroutine

  subroutine sparse_assignment_f32(columns, row, column, cost, cost_limit, column_of, objective, &
    sense, stat, errmsg)
    integer(c_int32_t), intent(in) :: columns
    integer(c_int32_t), intent(in), contiguous, target :: row(:), column(:)
    real(c_float), intent(in), contiguous, target :: cost(:)
    real(c_float), intent(in) :: cost_limit
    integer(c_int32_t), intent(out), contiguous, target :: column_of(:)
    real(c_float), intent(out), optional, target :: objective
    integer(c_int32_t), intent(in), optional :: sense
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i32('row', row, length_f32(cost), stat, errmsg)) return
    if (misfit_i32('column', column, length_f32(cost), stat, errmsg)) return
    call finish(raw_sparse_assignment_f32(length_i32(column_of), columns, length_f32(cost), &
      at_i32(row), at_i32(column), at_f32(cost), given_or(sense, NSX_SENSE_MINIMIZE), cost_limit, &
      1_c_int32_t, at_i32(column_of), at_one_f32(objective)), stat, errmsg)
  end subroutine

  subroutine create_assignment_f32(self, cost, sense, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    real(c_float), intent(in), contiguous, target :: cost(:, :)
    integer(c_int32_t), intent(in), optional :: sense
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    if (failed(raw_create_assignment_f32(size(cost, 1, c_int32_t), size(cost, 2, c_int32_t), &
      at_matrix_f32(cost), NSX_COLUMN_MAJOR, given_or(sense, NSX_SENSE_MINIMIZE), 1_c_int32_t, &
      made), stat, errmsg)) return
    call adopt(self, made)
  end subroutine

  subroutine transportation_f64(cost, supply, demand, flow, price, objective, balance, sense, &
    outcome, stat, errmsg)
    real(c_double), intent(in), contiguous, target :: cost(:, :), supply(:), demand(:)
    real(c_double), intent(out), contiguous, target :: flow(:, :)
    real(c_double), intent(out), optional, contiguous, target :: price(:)
    real(c_double), intent(out), optional, target :: objective
    integer(c_int32_t), intent(in), optional :: balance, sense
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t) :: rows, columns
    rows = size(cost, 1, c_int32_t)
    columns = size(cost, 2, c_int32_t)
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_f64('supply', supply, rows, stat, errmsg)) return
    if (misfit_f64('demand', demand, columns, stat, errmsg)) return
    if (wrong_size('a column of flow', size(flow, 1, c_int32_t), rows, stat, errmsg)) return
    if (wrong_size('a row of flow', size(flow, 2, c_int32_t), columns, stat, errmsg)) return
    if (misfit_f64('price', price, rows + columns, stat, errmsg)) return
    call finish(raw_transportation_f64(rows, columns, at_matrix_f64(cost), NSX_COLUMN_MAJOR, &
      at_f64(supply), at_f64(demand), given_or(balance, NSX_BALANCE_EXACT), &
      given_or(sense, NSX_SENSE_MINIMIZE), 1_c_int32_t, at_matrix_f64(flow), at_f64(price), &
      at_one_f64(objective)), stat, errmsg, outcome)
  end subroutine

  subroutine assignment_f64(cost, column_of, objective, sense, outcome, stat, errmsg)
    real(c_double), intent(in), contiguous, target :: cost(:, :)
    integer(c_int32_t), intent(out), contiguous, target :: column_of(:)
    real(c_double), intent(out), optional, target :: objective
    integer(c_int32_t), intent(in), optional :: sense
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('column_of', column_of, size(cost, 1, c_int32_t), stat, errmsg)) return
    call finish(raw_assignment_f64(size(cost, 1, c_int32_t), size(cost, 2, c_int32_t), &
      at_matrix_f64(cost), NSX_COLUMN_MAJOR, given_or(sense, NSX_SENSE_MINIMIZE), 1_c_int32_t, &
      at_i32(column_of), at_one_f64(objective)), stat, errmsg, outcome)
  end subroutine

  subroutine partial_assignment_f64(cost, cost_limit, column_of, objective, sense, stat, errmsg)
    real(c_double), intent(in), contiguous, target :: cost(:, :)
    real(c_double), intent(in) :: cost_limit
    integer(c_int32_t), intent(out), contiguous, target :: column_of(:)
    real(c_double), intent(out), optional, target :: objective
    integer(c_int32_t), intent(in), optional :: sense
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i32('column_of', column_of, size(cost, 1, c_int32_t), stat, errmsg)) return
    call finish(raw_partial_assignment_f64(size(cost, 1, c_int32_t), size(cost, 2, c_int32_t), &
      at_matrix_f64(cost), NSX_COLUMN_MAJOR, given_or(sense, NSX_SENSE_MINIMIZE), cost_limit, &
      1_c_int32_t, at_i32(column_of), at_one_f64(objective)), stat, errmsg)
  end subroutine

  subroutine sparse_assignment_f64(columns, row, column, cost, cost_limit, column_of, objective, &
    sense, stat, errmsg)
    integer(c_int32_t), intent(in) :: columns
    integer(c_int32_t), intent(in), contiguous, target :: row(:), column(:)
    real(c_double), intent(in), contiguous, target :: cost(:)
    real(c_double), intent(in) :: cost_limit
    integer(c_int32_t), intent(out), contiguous, target :: column_of(:)
    real(c_double), intent(out), optional, target :: objective
    integer(c_int32_t), intent(in), optional :: sense
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misfit_i32('row', row, length_f64(cost), stat, errmsg)) return
    if (misfit_i32('column', column, length_f64(cost), stat, errmsg)) return
    call finish(raw_sparse_assignment_f64(length_i32(column_of), columns, length_f64(cost), &
      at_i32(row), at_i32(column), at_f64(cost), given_or(sense, NSX_SENSE_MINIMIZE), cost_limit, &
      1_c_int32_t, at_i32(column_of), at_one_f64(objective)), stat, errmsg)
  end subroutine

  subroutine create_assignment_f64(self, cost, sense, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    real(c_double), intent(in), contiguous, target :: cost(:, :)
    integer(c_int32_t), intent(in), optional :: sense
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    if (failed(raw_create_assignment_f64(size(cost, 1, c_int32_t), size(cost, 2, c_int32_t), &
      at_matrix_f64(cost), NSX_COLUMN_MAJOR, given_or(sense, NSX_SENSE_MINIMIZE), 1_c_int32_t, &
      made), stat, errmsg)) return
    call adopt(self, made)
  end subroutine

  subroutine get_assignment(self, column_of, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(out), contiguous, target :: column_of(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(raw_get_assignment(handle_of(self), length_i32(column_of), at_i32(column_of)), &
      stat, errmsg)
  end subroutine

  ! TRANSPORT WITHOUT A MATRIX. x(:, i) is point i. `net` lends its options, gets the statistics
  ! and makes the next call warm. If it has not been created, it is created empty.

  recursive subroutine transport_points_i32(x, y, plan, supply, demand, metric, net, progress, &
    outcome, stat, errmsg)
    integer(c_int32_t), intent(in), contiguous, target :: x(:, :), y(:, :)
    type(nsx_plan), intent(out), target :: plan
    integer(c_int32_t), intent(in), optional, contiguous, target :: supply(:), demand(:)
    integer(c_int32_t), intent(in), optional :: metric
    type(nsx_network), intent(inout), optional, target :: net
    procedure(nsx_progress), optional :: progress
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(transport_call), target :: run
    integer(c_int32_t) :: rows, columns
    rows = size(x, 2, c_int32_t)
    columns = size(y, 2, c_int32_t)
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_points_i32(x, y, supply, demand, stat, errmsg)) return
    if (cannot_begin(run, plan, rows, columns, net, progress, stat, errmsg)) return
    call end_transport(run, plan, raw_transport_points_i32(handle_of(run%net), rows, columns, &
      size(x, 1, c_int32_t), at_matrix_i32(x), at_matrix_i32(y), at_i32(supply), at_i32(demand), &
      given_or(metric, NSX_METRIC_SQEUCLIDEAN), 1_c_int32_t, length_f64(plan%amount), &
      at_i32(plan%row), at_i32(plan%column), at_f64(plan%amount), c_loc(run%pairs), &
      at_f64(plan%price), c_loc(plan%objective)), outcome, stat, errmsg)
  end subroutine

  recursive subroutine transport_lazy_i32(costs, supply, demand, plan, net, progress, outcome, &
    stat, errmsg)
    procedure(nsx_costs) :: costs
    integer(c_int32_t), intent(in), contiguous, target :: supply(:), demand(:)
    type(nsx_plan), intent(out), target :: plan
    type(nsx_network), intent(inout), optional, target :: net
    procedure(nsx_progress), optional :: progress
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(transport_call), target :: run
    type(costs_holder), target :: holder
    holder%costs => costs
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (cannot_begin(run, plan, length_i32(supply), length_i32(demand), net, progress, &
      stat, errmsg)) return
    call end_transport(run, plan, raw_transport_lazy_i32(handle_of(run%net), length_i32(supply), &
      length_i32(demand), c_funloc(relay_costs), c_loc(holder), at_i32(supply), at_i32(demand), &
      1_c_int32_t, length_f64(plan%amount), at_i32(plan%row), at_i32(plan%column), &
      at_f64(plan%amount), c_loc(run%pairs), at_f64(plan%price), c_loc(plan%objective)), &
      outcome, stat, errmsg)
  end subroutine

  subroutine verify_transport_points_i32(x, y, plan, supply, demand, metric, net, verdict, &
    stat, errmsg)
    integer(c_int32_t), intent(in), contiguous, target :: x(:, :), y(:, :)
    type(nsx_plan), intent(in), target :: plan
    integer(c_int32_t), intent(in), optional, contiguous, target :: supply(:), demand(:)
    integer(c_int32_t), intent(in), optional :: metric
    type(nsx_network), intent(in), optional :: net
    integer, intent(out), optional :: verdict
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t) :: rows, columns
    rows = size(x, 2, c_int32_t)
    columns = size(y, 2, c_int32_t)
    if (present(verdict)) verdict = NSX_ERROR_ARGUMENT
    if (misfit_points_i32(x, y, supply, demand, stat, errmsg)) return
    if (misfit_plan(plan, rows, columns, stat, errmsg)) return
    call finish(raw_verify_transport_points_i32(handle_if_given(net), rows, columns, &
      size(x, 1, c_int32_t), at_matrix_i32(x), at_matrix_i32(y), at_i32(supply), at_i32(demand), &
      given_or(metric, NSX_METRIC_SQEUCLIDEAN), 1_c_int32_t, length_i32(plan%row), &
      at_i32(plan%row), at_i32(plan%column), at_f64(plan%amount), at_f64(plan%price)), &
      stat, errmsg, verdict)
  end subroutine

  recursive subroutine verify_transport_lazy_i32(costs, supply, demand, plan, net, verdict, &
    stat, errmsg)
    procedure(nsx_costs) :: costs
    integer(c_int32_t), intent(in), contiguous, target :: supply(:), demand(:)
    type(nsx_plan), intent(in), target :: plan
    type(nsx_network), intent(in), optional :: net
    integer, intent(out), optional :: verdict
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(costs_holder), target :: holder
    holder%costs => costs
    if (present(verdict)) verdict = NSX_ERROR_ARGUMENT
    if (misfit_plan(plan, length_i32(supply), length_i32(demand), stat, errmsg)) return
    call finish(raw_verify_transport_lazy_i32(handle_if_given(net), length_i32(supply), &
      length_i32(demand), c_funloc(relay_costs), c_loc(holder), at_i32(supply), at_i32(demand), &
      1_c_int32_t, length_i32(plan%row), at_i32(plan%row), at_i32(plan%column), &
      at_f64(plan%amount), at_f64(plan%price)), stat, errmsg, verdict)
  end subroutine

  logical function misfit_points_i32(x, y, supply, demand, stat, errmsg) result(misfit)
    integer(c_int32_t), intent(in) :: x(:, :), y(:, :)
    integer(c_int32_t), intent(in), optional :: supply(:), demand(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    misfit = .true.
    if (wrong_size('point 1 of y', size(y, 1, c_int32_t), size(x, 1, c_int32_t), &
      stat, errmsg)) return
    if (misfit_i32('supply', supply, size(x, 2, c_int32_t), stat, errmsg)) return
    misfit = misfit_i32('demand', demand, size(y, 2, c_int32_t), stat, errmsg)
  end function

  recursive subroutine transport_points_i64(x, y, plan, supply, demand, metric, net, progress, &
    outcome, stat, errmsg)
    integer(c_int64_t), intent(in), contiguous, target :: x(:, :), y(:, :)
    type(nsx_plan), intent(out), target :: plan
    integer(c_int64_t), intent(in), optional, contiguous, target :: supply(:), demand(:)
    integer(c_int32_t), intent(in), optional :: metric
    type(nsx_network), intent(inout), optional, target :: net
    procedure(nsx_progress), optional :: progress
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(transport_call), target :: run
    integer(c_int32_t) :: rows, columns
    rows = size(x, 2, c_int32_t)
    columns = size(y, 2, c_int32_t)
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_points_i64(x, y, supply, demand, stat, errmsg)) return
    if (cannot_begin(run, plan, rows, columns, net, progress, stat, errmsg)) return
    call end_transport(run, plan, raw_transport_points_i64(handle_of(run%net), rows, columns, &
      size(x, 1, c_int32_t), at_matrix_i64(x), at_matrix_i64(y), at_i64(supply), at_i64(demand), &
      given_or(metric, NSX_METRIC_SQEUCLIDEAN), 1_c_int32_t, length_f64(plan%amount), &
      at_i32(plan%row), at_i32(plan%column), at_f64(plan%amount), c_loc(run%pairs), &
      at_f64(plan%price), c_loc(plan%objective)), outcome, stat, errmsg)
  end subroutine

  recursive subroutine transport_lazy_i64(costs, supply, demand, plan, net, progress, outcome, &
    stat, errmsg)
    procedure(nsx_costs) :: costs
    integer(c_int64_t), intent(in), contiguous, target :: supply(:), demand(:)
    type(nsx_plan), intent(out), target :: plan
    type(nsx_network), intent(inout), optional, target :: net
    procedure(nsx_progress), optional :: progress
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(transport_call), target :: run
    type(costs_holder), target :: holder
    holder%costs => costs
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (cannot_begin(run, plan, length_i64(supply), length_i64(demand), net, progress, &
      stat, errmsg)) return
    call end_transport(run, plan, raw_transport_lazy_i64(handle_of(run%net), length_i64(supply), &
      length_i64(demand), c_funloc(relay_costs), c_loc(holder), at_i64(supply), at_i64(demand), &
      1_c_int32_t, length_f64(plan%amount), at_i32(plan%row), at_i32(plan%column), &
      at_f64(plan%amount), c_loc(run%pairs), at_f64(plan%price), c_loc(plan%objective)), &
      outcome, stat, errmsg)
  end subroutine

  subroutine verify_transport_points_i64(x, y, plan, supply, demand, metric, net, verdict, &
    stat, errmsg)
    integer(c_int64_t), intent(in), contiguous, target :: x(:, :), y(:, :)
    type(nsx_plan), intent(in), target :: plan
    integer(c_int64_t), intent(in), optional, contiguous, target :: supply(:), demand(:)
    integer(c_int32_t), intent(in), optional :: metric
    type(nsx_network), intent(in), optional :: net
    integer, intent(out), optional :: verdict
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t) :: rows, columns
    rows = size(x, 2, c_int32_t)
    columns = size(y, 2, c_int32_t)
    if (present(verdict)) verdict = NSX_ERROR_ARGUMENT
    if (misfit_points_i64(x, y, supply, demand, stat, errmsg)) return
    if (misfit_plan(plan, rows, columns, stat, errmsg)) return
    call finish(raw_verify_transport_points_i64(handle_if_given(net), rows, columns, &
      size(x, 1, c_int32_t), at_matrix_i64(x), at_matrix_i64(y), at_i64(supply), at_i64(demand), &
      given_or(metric, NSX_METRIC_SQEUCLIDEAN), 1_c_int32_t, length_i32(plan%row), &
      at_i32(plan%row), at_i32(plan%column), at_f64(plan%amount), at_f64(plan%price)), &
      stat, errmsg, verdict)
  end subroutine

  recursive subroutine verify_transport_lazy_i64(costs, supply, demand, plan, net, verdict, &
    stat, errmsg)
    procedure(nsx_costs) :: costs
    integer(c_int64_t), intent(in), contiguous, target :: supply(:), demand(:)
    type(nsx_plan), intent(in), target :: plan
    type(nsx_network), intent(in), optional :: net
    integer, intent(out), optional :: verdict
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(costs_holder), target :: holder
    holder%costs => costs
    if (present(verdict)) verdict = NSX_ERROR_ARGUMENT
    if (misfit_plan(plan, length_i64(supply), length_i64(demand), stat, errmsg)) return
    call finish(raw_verify_transport_lazy_i64(handle_if_given(net), length_i64(supply), &
      length_i64(demand), c_funloc(relay_costs), c_loc(holder), at_i64(supply), at_i64(demand), &
      1_c_int32_t, length_i32(plan%row), at_i32(plan%row), at_i32(plan%column), &
      at_f64(plan%amount), at_f64(plan%price)), stat, errmsg, verdict)
  end subroutine

  logical function misfit_points_i64(x, y, supply, demand, stat, errmsg) result(misfit)
    integer(c_int64_t), intent(in) :: x(:, :), y(:, :)
    integer(c_int64_t), intent(in), optional :: supply(:), demand(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    misfit = .true.
    if (wrong_size('point 1 of y', size(y, 1, c_int32_t), size(x, 1, c_int32_t), &
      stat, errmsg)) return
    if (misfit_i64('supply', supply, size(x, 2, c_int32_t), stat, errmsg)) return
    misfit = misfit_i64('demand', demand, size(y, 2, c_int32_t), stat, errmsg)
  end function

  recursive subroutine transport_points_f32(x, y, plan, supply, demand, metric, net, progress, &
    outcome, stat, errmsg)
    real(c_float), intent(in), contiguous, target :: x(:, :), y(:, :)
    type(nsx_plan), intent(out), target :: plan
    real(c_float), intent(in), optional, contiguous, target :: supply(:), demand(:)
    integer(c_int32_t), intent(in), optional :: metric
    type(nsx_network), intent(inout), optional, target :: net
    procedure(nsx_progress), optional :: progress
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(transport_call), target :: run
    integer(c_int32_t) :: rows, columns
    rows = size(x, 2, c_int32_t)
    columns = size(y, 2, c_int32_t)
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_points_f32(x, y, supply, demand, stat, errmsg)) return
    if (cannot_begin(run, plan, rows, columns, net, progress, stat, errmsg)) return
    call end_transport(run, plan, raw_transport_points_f32(handle_of(run%net), rows, columns, &
      size(x, 1, c_int32_t), at_matrix_f32(x), at_matrix_f32(y), at_f32(supply), at_f32(demand), &
      given_or(metric, NSX_METRIC_SQEUCLIDEAN), 1_c_int32_t, length_f64(plan%amount), &
      at_i32(plan%row), at_i32(plan%column), at_f64(plan%amount), c_loc(run%pairs), &
      at_f64(plan%price), c_loc(plan%objective)), outcome, stat, errmsg)
  end subroutine

  recursive subroutine transport_lazy_f32(costs, supply, demand, plan, net, progress, outcome, &
    stat, errmsg)
    procedure(nsx_costs) :: costs
    real(c_float), intent(in), contiguous, target :: supply(:), demand(:)
    type(nsx_plan), intent(out), target :: plan
    type(nsx_network), intent(inout), optional, target :: net
    procedure(nsx_progress), optional :: progress
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(transport_call), target :: run
    type(costs_holder), target :: holder
    holder%costs => costs
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (cannot_begin(run, plan, length_f32(supply), length_f32(demand), net, progress, &
      stat, errmsg)) return
    call end_transport(run, plan, raw_transport_lazy_f32(handle_of(run%net), length_f32(supply), &
      length_f32(demand), c_funloc(relay_costs), c_loc(holder), at_f32(supply), at_f32(demand), &
      1_c_int32_t, length_f64(plan%amount), at_i32(plan%row), at_i32(plan%column), &
      at_f64(plan%amount), c_loc(run%pairs), at_f64(plan%price), c_loc(plan%objective)), &
      outcome, stat, errmsg)
  end subroutine

  subroutine verify_transport_points_f32(x, y, plan, supply, demand, metric, net, verdict, &
    stat, errmsg)
    real(c_float), intent(in), contiguous, target :: x(:, :), y(:, :)
    type(nsx_plan), intent(in), target :: plan
    real(c_float), intent(in), optional, contiguous, target :: supply(:), demand(:)
    integer(c_int32_t), intent(in), optional :: metric
    type(nsx_network), intent(in), optional :: net
    integer, intent(out), optional :: verdict
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t) :: rows, columns
    rows = size(x, 2, c_int32_t)
    columns = size(y, 2, c_int32_t)
    if (present(verdict)) verdict = NSX_ERROR_ARGUMENT
    if (misfit_points_f32(x, y, supply, demand, stat, errmsg)) return
    if (misfit_plan(plan, rows, columns, stat, errmsg)) return
    call finish(raw_verify_transport_points_f32(handle_if_given(net), rows, columns, &
      size(x, 1, c_int32_t), at_matrix_f32(x), at_matrix_f32(y), at_f32(supply), at_f32(demand), &
      given_or(metric, NSX_METRIC_SQEUCLIDEAN), 1_c_int32_t, length_i32(plan%row), &
      at_i32(plan%row), at_i32(plan%column), at_f64(plan%amount), at_f64(plan%price)), &
      stat, errmsg, verdict)
  end subroutine

  recursive subroutine verify_transport_lazy_f32(costs, supply, demand, plan, net, verdict, &
    stat, errmsg)
    procedure(nsx_costs) :: costs
    real(c_float), intent(in), contiguous, target :: supply(:), demand(:)
    type(nsx_plan), intent(in), target :: plan
    type(nsx_network), intent(in), optional :: net
    integer, intent(out), optional :: verdict
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(costs_holder), target :: holder
    holder%costs => costs
    if (present(verdict)) verdict = NSX_ERROR_ARGUMENT
    if (misfit_plan(plan, length_f32(supply), length_f32(demand), stat, errmsg)) return
    call finish(raw_verify_transport_lazy_f32(handle_if_given(net), length_f32(supply), &
      length_f32(demand), c_funloc(relay_costs), c_loc(holder), at_f32(supply), at_f32(demand), &
      1_c_int32_t, length_i32(plan%row), at_i32(plan%row), at_i32(plan%column), &
      at_f64(plan%amount), at_f64(plan%price)), stat, errmsg, verdict)
  end subroutine

  logical function misfit_points_f32(x, y, supply, demand, stat, errmsg) result(misfit)
    real(c_float), intent(in) :: x(:, :), y(:, :)
    real(c_float), intent(in), optional :: supply(:), demand(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    misfit = .true.
    if (wrong_size('point 1 of y', size(y, 1, c_int32_t), size(x, 1, c_int32_t), &
      stat, errmsg)) return
    if (misfit_f32('supply', supply, size(x, 2, c_int32_t), stat, errmsg)) return
    misfit = misfit_f32('demand', demand, size(y, 2, c_int32_t), stat, errmsg)
  end function

  recursive subroutine transport_points_f64(x, y, plan, supply, demand, metric, net, progress, &
    outcome, stat, errmsg)
    real(c_double), intent(in), contiguous, target :: x(:, :), y(:, :)
    type(nsx_plan), intent(out), target :: plan
    real(c_double), intent(in), optional, contiguous, target :: supply(:), demand(:)
    integer(c_int32_t), intent(in), optional :: metric
    type(nsx_network), intent(inout), optional, target :: net
    procedure(nsx_progress), optional :: progress
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(transport_call), target :: run
    integer(c_int32_t) :: rows, columns
    rows = size(x, 2, c_int32_t)
    columns = size(y, 2, c_int32_t)
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_points_f64(x, y, supply, demand, stat, errmsg)) return
    if (cannot_begin(run, plan, rows, columns, net, progress, stat, errmsg)) return
    call end_transport(run, plan, raw_transport_points_f64(handle_of(run%net), rows, columns, &
      size(x, 1, c_int32_t), at_matrix_f64(x), at_matrix_f64(y), at_f64(supply), at_f64(demand), &
      given_or(metric, NSX_METRIC_SQEUCLIDEAN), 1_c_int32_t, length_f64(plan%amount), &
      at_i32(plan%row), at_i32(plan%column), at_f64(plan%amount), c_loc(run%pairs), &
      at_f64(plan%price), c_loc(plan%objective)), outcome, stat, errmsg)
  end subroutine

  recursive subroutine transport_lazy_f64(costs, supply, demand, plan, net, progress, outcome, &
    stat, errmsg)
    procedure(nsx_costs) :: costs
    real(c_double), intent(in), contiguous, target :: supply(:), demand(:)
    type(nsx_plan), intent(out), target :: plan
    type(nsx_network), intent(inout), optional, target :: net
    procedure(nsx_progress), optional :: progress
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(transport_call), target :: run
    type(costs_holder), target :: holder
    holder%costs => costs
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (cannot_begin(run, plan, length_f64(supply), length_f64(demand), net, progress, &
      stat, errmsg)) return
    call end_transport(run, plan, raw_transport_lazy_f64(handle_of(run%net), length_f64(supply), &
      length_f64(demand), c_funloc(relay_costs), c_loc(holder), at_f64(supply), at_f64(demand), &
      1_c_int32_t, length_f64(plan%amount), at_i32(plan%row), at_i32(plan%column), &
      at_f64(plan%amount), c_loc(run%pairs), at_f64(plan%price), c_loc(plan%objective)), &
      outcome, stat, errmsg)
  end subroutine

  subroutine verify_transport_points_f64(x, y, plan, supply, demand, metric, net, verdict, &
    stat, errmsg)
    real(c_double), intent(in), contiguous, target :: x(:, :), y(:, :)
    type(nsx_plan), intent(in), target :: plan
    real(c_double), intent(in), optional, contiguous, target :: supply(:), demand(:)
    integer(c_int32_t), intent(in), optional :: metric
    type(nsx_network), intent(in), optional :: net
    integer, intent(out), optional :: verdict
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t) :: rows, columns
    rows = size(x, 2, c_int32_t)
    columns = size(y, 2, c_int32_t)
    if (present(verdict)) verdict = NSX_ERROR_ARGUMENT
    if (misfit_points_f64(x, y, supply, demand, stat, errmsg)) return
    if (misfit_plan(plan, rows, columns, stat, errmsg)) return
    call finish(raw_verify_transport_points_f64(handle_if_given(net), rows, columns, &
      size(x, 1, c_int32_t), at_matrix_f64(x), at_matrix_f64(y), at_f64(supply), at_f64(demand), &
      given_or(metric, NSX_METRIC_SQEUCLIDEAN), 1_c_int32_t, length_i32(plan%row), &
      at_i32(plan%row), at_i32(plan%column), at_f64(plan%amount), at_f64(plan%price)), &
      stat, errmsg, verdict)
  end subroutine

  recursive subroutine verify_transport_lazy_f64(costs, supply, demand, plan, net, verdict, &
    stat, errmsg)
    procedure(nsx_costs) :: costs
    real(c_double), intent(in), contiguous, target :: supply(:), demand(:)
    type(nsx_plan), intent(in), target :: plan
    type(nsx_network), intent(in), optional :: net
    integer, intent(out), optional :: verdict
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(costs_holder), target :: holder
    holder%costs => costs
    if (present(verdict)) verdict = NSX_ERROR_ARGUMENT
    if (misfit_plan(plan, length_f64(supply), length_f64(demand), stat, errmsg)) return
    call finish(raw_verify_transport_lazy_f64(handle_if_given(net), length_f64(supply), &
      length_f64(demand), c_funloc(relay_costs), c_loc(holder), at_f64(supply), at_f64(demand), &
      1_c_int32_t, length_i32(plan%row), at_i32(plan%row), at_i32(plan%column), &
      at_f64(plan%amount), at_f64(plan%price)), stat, errmsg, verdict)
  end subroutine

  logical function misfit_points_f64(x, y, supply, demand, stat, errmsg) result(misfit)
    real(c_double), intent(in) :: x(:, :), y(:, :)
    real(c_double), intent(in), optional :: supply(:), demand(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    misfit = .true.
    if (wrong_size('point 1 of y', size(y, 1, c_int32_t), size(x, 1, c_int32_t), &
      stat, errmsg)) return
    if (misfit_f64('supply', supply, size(x, 2, c_int32_t), stat, errmsg)) return
    misfit = misfit_f64('demand', demand, size(y, 2, c_int32_t), stat, errmsg)
  end function

  logical function misfit_plan(plan, rows, columns, stat, errmsg) result(misfit)
    type(nsx_plan), intent(in) :: plan
    integer(c_int32_t), intent(in) :: rows, columns
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    misfit = .true.
    if (wrong_size('plan%column', length_i32(plan%column), length_i32(plan%row), &
      stat, errmsg)) return
    if (wrong_size('plan%amount', length_f64(plan%amount), length_i32(plan%row), &
      stat, errmsg)) return
    misfit = wrong_size('plan%price', length_f64(plan%price), rows + columns, stat, errmsg)
  end function

  type(c_ptr) function handle_if_given(net) result(handle)
    type(nsx_network), intent(in), optional :: net
    handle = c_null_ptr
    if (present(net)) handle = handle_of(net)
  end function

  logical function cannot_begin(run, plan, rows, columns, net, progress, stat, errmsg)
    type(transport_call), intent(inout), target :: run
    type(nsx_plan), intent(inout) :: plan
    integer(c_int32_t), intent(in) :: rows, columns
    type(nsx_network), intent(inout), optional, target :: net
    procedure(nsx_progress), optional :: progress
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t) :: none(0)
    integer(c_int64_t) :: room
    integer :: refusal
    cannot_begin = .true.
    room = int(rows, c_int64_t) + columns
    allocate(plan%row(room), plan%column(room), plan%amount(room), plan%price(room), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    run%net => run%own
    if (present(net)) run%net => net
    if (.not. run%net%is_created()) then
      call run%net%create(none, none, none, none, none, stat, errmsg)
      if (.not. run%net%is_created()) return
    end if
    cannot_begin = failed(watch(run%net, run%holder, progress), stat, errmsg)
  end function

  subroutine end_transport(run, plan, status, outcome, stat, errmsg)
    type(transport_call), intent(inout), target :: run
    type(nsx_plan), intent(inout), target :: plan
    integer(c_int32_t), intent(in) :: status
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(status, stat, errmsg, outcome)
    call unwatch(run%net, run%holder)
    call run%own%free()
    plan%row = plan%row(:run%pairs)
    plan%column = plan%column(:run%pairs)
    plan%amount = plan%amount(:run%pairs)
    if (status /= NSX_OK) plan%price = plan%price(:0)
  end subroutine

  ! C wants the costs row after row, and Fortran fills them column after column.
  recursive function relay_costs(context, rows, row, columns, column, cost) result(answer) &
    bind(c, name='')
    type(c_ptr), intent(in), value :: context
    integer(c_int32_t), intent(in), value :: rows, columns
    integer(c_int32_t), intent(in) :: row(rows), column(columns)
    real(c_double), intent(out) :: cost(columns, rows)
    integer(c_int32_t) :: answer
    type(costs_holder), pointer :: holder
    real(c_double), allocatable :: filled(:, :)
    integer :: refusal
    logical :: cancel
    answer = 1
    allocate(filled(rows, columns), stat=refusal)
    if (refusal /= 0) return
    call c_f_pointer(context, holder)
    cancel = .false.
    call holder%costs(row, column, filled, cancel)
    if (cancel) return
    cost = transpose(filled)
    answer = 0
  end function

  ! MAXIMUM FLOWS. `source_side` has a truth value for each node.

  ! Makes room for the C form of `source_side`, which is none if that is absent.
  logical function no_sides(source_side, nodes, sides, stat, errmsg)
    logical, intent(in), optional :: source_side(:)
    integer(c_int32_t), intent(in) :: nodes
    integer(c_int32_t), allocatable, intent(out) :: sides(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer :: refusal
    if (present(source_side)) then
      no_sides = wrong_size('source_side', size(source_side, kind=c_int32_t), nodes, stat, errmsg)
      if (no_sides) return
    end if
    allocate(sides(merge(nodes, 0_c_int32_t, present(source_side))), source=0_c_int32_t, &
      stat=refusal)
    no_sides = no_memory(refusal, stat, errmsg)
  end function

  subroutine max_flow_i32(nodes, start, end, capacity, source, sink, value, flow, source_side, &
    outcome, stat, errmsg)
    integer(c_int32_t), intent(in) :: nodes, source, sink
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    integer(c_int32_t), intent(in), contiguous, target :: capacity(:)
    integer(c_int32_t), intent(out), target :: value
    integer(c_int32_t), intent(out), optional, contiguous, target :: flow(:)
    logical, intent(out), optional :: source_side(:)
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: sides(:)
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_i32('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (misfit_i32('flow', flow, length_i32(start), stat, errmsg)) return
    if (no_sides(source_side, nodes, sides, stat, errmsg)) return
    call finish(raw_max_flow_i32(nodes, length_i32(start), at_i32(start), at_i32(end), &
      at_i32(capacity), source, sink, 1_c_int32_t, c_loc(value), at_i32(flow), at_i32(sides)), &
      stat, errmsg, outcome)
    if (present(source_side)) source_side = sides /= 0
  end subroutine

  subroutine min_cost_max_flow_i32(nodes, start, end, cost, capacity, source, sink, value, flow, &
    source_side, objective, outcome, stat, errmsg)
    integer(c_int32_t), intent(in) :: nodes, source, sink
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    integer(c_int32_t), intent(in), contiguous, target :: cost(:), capacity(:)
    integer(c_int32_t), intent(out), target :: value
    integer(c_int32_t), intent(out), optional, contiguous, target :: flow(:)
    logical, intent(out), optional :: source_side(:)
    integer(c_int32_t), intent(out), optional, target :: objective
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: sides(:)
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_i32('cost', cost, length_i32(start), stat, errmsg)) return
    if (misfit_i32('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (misfit_i32('flow', flow, length_i32(start), stat, errmsg)) return
    if (no_sides(source_side, nodes, sides, stat, errmsg)) return
    call finish(raw_min_cost_max_flow_i32(nodes, length_i32(start), at_i32(start), at_i32(end), &
      at_i32(cost), at_i32(capacity), source, sink, 1_c_int32_t, c_loc(value), at_i32(flow), &
      at_i32(sides), at_one_i32(objective)), stat, errmsg, outcome)
    if (present(source_side)) source_side = sides /= 0
  end subroutine

  recursive subroutine solve_max_flow_i32(self, source, sink, value, source_side, outcome, &
    progress, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: source, sink
    integer(c_int32_t), intent(out), target :: value
    logical, intent(out), optional :: source_side(:)
    integer, intent(out), optional :: outcome
    procedure(nsx_progress), optional :: progress
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: sides(:)
    type(progress_holder), target :: holder
    integer(c_int32_t) :: status
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (no_sides(source_side, self%node_count(), sides, stat, errmsg)) return
    status = watch(self, holder, progress)
    if (status == NSX_OK) status = raw_solve_max_flow_i32(handle_of(self), source, sink, c_loc(value), &
      self%node_count(), at_i32(sides))
    call finish(status, stat, errmsg, outcome)
    call unwatch(self, holder)
    if (present(source_side)) source_side = sides /= 0
  end subroutine

  subroutine max_flow_i64(nodes, start, end, capacity, source, sink, value, flow, source_side, &
    outcome, stat, errmsg)
    integer(c_int32_t), intent(in) :: nodes, source, sink
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    integer(c_int64_t), intent(in), contiguous, target :: capacity(:)
    integer(c_int64_t), intent(out), target :: value
    integer(c_int64_t), intent(out), optional, contiguous, target :: flow(:)
    logical, intent(out), optional :: source_side(:)
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: sides(:)
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_i64('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (misfit_i64('flow', flow, length_i32(start), stat, errmsg)) return
    if (no_sides(source_side, nodes, sides, stat, errmsg)) return
    call finish(raw_max_flow_i64(nodes, length_i32(start), at_i32(start), at_i32(end), &
      at_i64(capacity), source, sink, 1_c_int32_t, c_loc(value), at_i64(flow), at_i32(sides)), &
      stat, errmsg, outcome)
    if (present(source_side)) source_side = sides /= 0
  end subroutine

  subroutine min_cost_max_flow_i64(nodes, start, end, cost, capacity, source, sink, value, flow, &
    source_side, objective, outcome, stat, errmsg)
    integer(c_int32_t), intent(in) :: nodes, source, sink
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    integer(c_int64_t), intent(in), contiguous, target :: cost(:), capacity(:)
    integer(c_int64_t), intent(out), target :: value
    integer(c_int64_t), intent(out), optional, contiguous, target :: flow(:)
    logical, intent(out), optional :: source_side(:)
    integer(c_int64_t), intent(out), optional, target :: objective
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: sides(:)
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_i64('cost', cost, length_i32(start), stat, errmsg)) return
    if (misfit_i64('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (misfit_i64('flow', flow, length_i32(start), stat, errmsg)) return
    if (no_sides(source_side, nodes, sides, stat, errmsg)) return
    call finish(raw_min_cost_max_flow_i64(nodes, length_i32(start), at_i32(start), at_i32(end), &
      at_i64(cost), at_i64(capacity), source, sink, 1_c_int32_t, c_loc(value), at_i64(flow), &
      at_i32(sides), at_one_i64(objective)), stat, errmsg, outcome)
    if (present(source_side)) source_side = sides /= 0
  end subroutine

  recursive subroutine solve_max_flow_i64(self, source, sink, value, source_side, outcome, &
    progress, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: source, sink
    integer(c_int64_t), intent(out), target :: value
    logical, intent(out), optional :: source_side(:)
    integer, intent(out), optional :: outcome
    procedure(nsx_progress), optional :: progress
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: sides(:)
    type(progress_holder), target :: holder
    integer(c_int32_t) :: status
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (no_sides(source_side, self%node_count(), sides, stat, errmsg)) return
    status = watch(self, holder, progress)
    if (status == NSX_OK) status = raw_solve_max_flow_i64(handle_of(self), source, sink, c_loc(value), &
      self%node_count(), at_i32(sides))
    call finish(status, stat, errmsg, outcome)
    call unwatch(self, holder)
    if (present(source_side)) source_side = sides /= 0
  end subroutine

  subroutine max_flow_f32(nodes, start, end, capacity, source, sink, value, flow, source_side, &
    outcome, stat, errmsg)
    integer(c_int32_t), intent(in) :: nodes, source, sink
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    real(c_float), intent(in), contiguous, target :: capacity(:)
    real(c_float), intent(out), target :: value
    real(c_float), intent(out), optional, contiguous, target :: flow(:)
    logical, intent(out), optional :: source_side(:)
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: sides(:)
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_f32('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (misfit_f32('flow', flow, length_i32(start), stat, errmsg)) return
    if (no_sides(source_side, nodes, sides, stat, errmsg)) return
    call finish(raw_max_flow_f32(nodes, length_i32(start), at_i32(start), at_i32(end), &
      at_f32(capacity), source, sink, 1_c_int32_t, c_loc(value), at_f32(flow), at_i32(sides)), &
      stat, errmsg, outcome)
    if (present(source_side)) source_side = sides /= 0
  end subroutine

  subroutine min_cost_max_flow_f32(nodes, start, end, cost, capacity, source, sink, value, flow, &
    source_side, objective, outcome, stat, errmsg)
    integer(c_int32_t), intent(in) :: nodes, source, sink
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    real(c_float), intent(in), contiguous, target :: cost(:), capacity(:)
    real(c_float), intent(out), target :: value
    real(c_float), intent(out), optional, contiguous, target :: flow(:)
    logical, intent(out), optional :: source_side(:)
    real(c_float), intent(out), optional, target :: objective
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: sides(:)
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_f32('cost', cost, length_i32(start), stat, errmsg)) return
    if (misfit_f32('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (misfit_f32('flow', flow, length_i32(start), stat, errmsg)) return
    if (no_sides(source_side, nodes, sides, stat, errmsg)) return
    call finish(raw_min_cost_max_flow_f32(nodes, length_i32(start), at_i32(start), at_i32(end), &
      at_f32(cost), at_f32(capacity), source, sink, 1_c_int32_t, c_loc(value), at_f32(flow), &
      at_i32(sides), at_one_f32(objective)), stat, errmsg, outcome)
    if (present(source_side)) source_side = sides /= 0
  end subroutine

  recursive subroutine solve_max_flow_f32(self, source, sink, value, source_side, outcome, &
    progress, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: source, sink
    real(c_float), intent(out), target :: value
    logical, intent(out), optional :: source_side(:)
    integer, intent(out), optional :: outcome
    procedure(nsx_progress), optional :: progress
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: sides(:)
    type(progress_holder), target :: holder
    integer(c_int32_t) :: status
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (no_sides(source_side, self%node_count(), sides, stat, errmsg)) return
    status = watch(self, holder, progress)
    if (status == NSX_OK) status = raw_solve_max_flow_f32(handle_of(self), source, sink, c_loc(value), &
      self%node_count(), at_i32(sides))
    call finish(status, stat, errmsg, outcome)
    call unwatch(self, holder)
    if (present(source_side)) source_side = sides /= 0
  end subroutine

  subroutine max_flow_f64(nodes, start, end, capacity, source, sink, value, flow, source_side, &
    outcome, stat, errmsg)
    integer(c_int32_t), intent(in) :: nodes, source, sink
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    real(c_double), intent(in), contiguous, target :: capacity(:)
    real(c_double), intent(out), target :: value
    real(c_double), intent(out), optional, contiguous, target :: flow(:)
    logical, intent(out), optional :: source_side(:)
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: sides(:)
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_f64('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (misfit_f64('flow', flow, length_i32(start), stat, errmsg)) return
    if (no_sides(source_side, nodes, sides, stat, errmsg)) return
    call finish(raw_max_flow_f64(nodes, length_i32(start), at_i32(start), at_i32(end), &
      at_f64(capacity), source, sink, 1_c_int32_t, c_loc(value), at_f64(flow), at_i32(sides)), &
      stat, errmsg, outcome)
    if (present(source_side)) source_side = sides /= 0
  end subroutine

  subroutine min_cost_max_flow_f64(nodes, start, end, cost, capacity, source, sink, value, flow, &
    source_side, objective, outcome, stat, errmsg)
    integer(c_int32_t), intent(in) :: nodes, source, sink
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    real(c_double), intent(in), contiguous, target :: cost(:), capacity(:)
    real(c_double), intent(out), target :: value
    real(c_double), intent(out), optional, contiguous, target :: flow(:)
    logical, intent(out), optional :: source_side(:)
    real(c_double), intent(out), optional, target :: objective
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: sides(:)
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_f64('cost', cost, length_i32(start), stat, errmsg)) return
    if (misfit_f64('capacity', capacity, length_i32(start), stat, errmsg)) return
    if (misfit_f64('flow', flow, length_i32(start), stat, errmsg)) return
    if (no_sides(source_side, nodes, sides, stat, errmsg)) return
    call finish(raw_min_cost_max_flow_f64(nodes, length_i32(start), at_i32(start), at_i32(end), &
      at_f64(cost), at_f64(capacity), source, sink, 1_c_int32_t, c_loc(value), at_f64(flow), &
      at_i32(sides), at_one_f64(objective)), stat, errmsg, outcome)
    if (present(source_side)) source_side = sides /= 0
  end subroutine

  recursive subroutine solve_max_flow_f64(self, source, sink, value, source_side, outcome, &
    progress, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: source, sink
    real(c_double), intent(out), target :: value
    logical, intent(out), optional :: source_side(:)
    integer, intent(out), optional :: outcome
    procedure(nsx_progress), optional :: progress
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: sides(:)
    type(progress_holder), target :: holder
    integer(c_int32_t) :: status
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (no_sides(source_side, self%node_count(), sides, stat, errmsg)) return
    status = watch(self, holder, progress)
    if (status == NSX_OK) status = raw_solve_max_flow_f64(handle_of(self), source, sink, c_loc(value), &
      self%node_count(), at_i32(sides))
    call finish(status, stat, errmsg, outcome)
    call unwatch(self, holder)
    if (present(source_side)) source_side = sides /= 0
  end subroutine

  ! SHORTEST PATHS AND ROUTES. There is a node for each distance. `cycle` is empty unless the
  ! outcome is NSX_UNBOUNDED.

  subroutine shortest_paths_i32(start, end, length, origin, distance, pred, cycle, outcome, &
    stat, errmsg)
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    integer(c_int32_t), intent(in), contiguous, target :: length(:)
    integer(c_int32_t), intent(in) :: origin
    integer(c_int32_t), intent(out), contiguous, target :: distance(:)
    integer(c_int32_t), intent(out), optional, contiguous, target :: pred(:)
    integer(c_int32_t), allocatable, intent(out), optional :: cycle(:)
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: around(:)
    integer(c_int32_t), target :: count
    integer :: refusal
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_i32('length', length, length_i32(start), stat, errmsg)) return
    if (misfit_i32('pred', pred, length_i32(distance), stat, errmsg)) return
    allocate(around(size(distance)), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    count = 0
    call finish(raw_shortest_paths_i32(length_i32(distance), length_i32(start), at_i32(start), &
      at_i32(end), at_i32(length), origin, 1_c_int32_t, at_i32(distance), at_i32(pred), &
      at_i32(around), c_loc(count)), stat, errmsg, outcome)
    if (present(cycle)) cycle = around(:count)
  end subroutine

  recursive subroutine solve_shortest_paths_i32(self, origin, distance, pred, cycle, outcome, &
    progress, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: origin
    integer(c_int32_t), intent(out), contiguous, target :: distance(:)
    integer(c_int32_t), intent(out), optional, contiguous, target :: pred(:)
    integer(c_int32_t), allocatable, intent(out), optional :: cycle(:)
    integer, intent(out), optional :: outcome
    procedure(nsx_progress), optional :: progress
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: around(:)
    integer(c_int32_t), target :: count
    type(progress_holder), target :: holder
    integer(c_int32_t) :: status
    integer :: refusal
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('pred', pred, length_i32(distance), stat, errmsg)) return
    allocate(around(size(distance)), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    count = 0
    status = watch(self, holder, progress)
    if (status == NSX_OK) status = raw_solve_shortest_paths_i32(handle_of(self), origin, &
      length_i32(distance), at_i32(distance), at_i32(pred), at_i32(around), c_loc(count))
    call finish(status, stat, errmsg, outcome)
    call unwatch(self, holder)
    if (present(cycle)) cycle = around(:count)
  end subroutine

  ! amounts(i) flows along routes(i).
  subroutine decompose_i32(self, flow, routes, amounts, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int32_t), intent(in), contiguous, target :: flow(:)
    type(nsx_route), allocatable, intent(out) :: routes(:)
    integer(c_int32_t), allocatable, intent(out), target :: amounts(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: first(:), last(:), length(:), arcs(:), forward(:)
    integer(c_int32_t), target :: count, steps
    integer :: refusal, route
    if (failed(raw_decompose_i32(handle_of(self), length_i32(flow), at_i32(flow), 0_c_int32_t, &
      c_null_ptr, c_null_ptr, c_null_ptr, c_null_ptr, c_loc(count), 0_c_int32_t, c_null_ptr, &
      c_null_ptr, c_loc(steps)), stat, errmsg)) return
    allocate(routes(count), amounts(count), first(count), last(count), length(count), &
      arcs(steps), forward(steps), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    if (failed(raw_decompose_i32(handle_of(self), length_i32(flow), at_i32(flow), count, &
      at_i32(first), at_i32(last), at_i32(amounts), at_i32(length), c_null_ptr, steps, &
      at_i32(arcs), at_i32(forward), c_null_ptr), stat, errmsg)) return
    steps = 0
    do route = 1, count
      allocate(routes(route)%arcs(length(route)), routes(route)%forward(length(route)), &
        stat=refusal)
      if (no_memory(refusal, stat, errmsg)) return
      routes(route)%first = first(route)
      routes(route)%last = last(route)
      routes(route)%arcs(:) = arcs(steps + 1:steps + length(route))
      routes(route)%forward(:) = forward(steps + 1:steps + length(route)) /= 0
      steps = steps + length(route)
    end do
  end subroutine

  subroutine shortest_paths_i64(start, end, length, origin, distance, pred, cycle, outcome, &
    stat, errmsg)
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    integer(c_int64_t), intent(in), contiguous, target :: length(:)
    integer(c_int32_t), intent(in) :: origin
    integer(c_int64_t), intent(out), contiguous, target :: distance(:)
    integer(c_int32_t), intent(out), optional, contiguous, target :: pred(:)
    integer(c_int32_t), allocatable, intent(out), optional :: cycle(:)
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: around(:)
    integer(c_int32_t), target :: count
    integer :: refusal
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_i64('length', length, length_i32(start), stat, errmsg)) return
    if (misfit_i32('pred', pred, length_i64(distance), stat, errmsg)) return
    allocate(around(size(distance)), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    count = 0
    call finish(raw_shortest_paths_i64(length_i64(distance), length_i32(start), at_i32(start), &
      at_i32(end), at_i64(length), origin, 1_c_int32_t, at_i64(distance), at_i32(pred), &
      at_i32(around), c_loc(count)), stat, errmsg, outcome)
    if (present(cycle)) cycle = around(:count)
  end subroutine

  recursive subroutine solve_shortest_paths_i64(self, origin, distance, pred, cycle, outcome, &
    progress, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: origin
    integer(c_int64_t), intent(out), contiguous, target :: distance(:)
    integer(c_int32_t), intent(out), optional, contiguous, target :: pred(:)
    integer(c_int32_t), allocatable, intent(out), optional :: cycle(:)
    integer, intent(out), optional :: outcome
    procedure(nsx_progress), optional :: progress
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: around(:)
    integer(c_int32_t), target :: count
    type(progress_holder), target :: holder
    integer(c_int32_t) :: status
    integer :: refusal
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('pred', pred, length_i64(distance), stat, errmsg)) return
    allocate(around(size(distance)), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    count = 0
    status = watch(self, holder, progress)
    if (status == NSX_OK) status = raw_solve_shortest_paths_i64(handle_of(self), origin, &
      length_i64(distance), at_i64(distance), at_i32(pred), at_i32(around), c_loc(count))
    call finish(status, stat, errmsg, outcome)
    call unwatch(self, holder)
    if (present(cycle)) cycle = around(:count)
  end subroutine

  ! amounts(i) flows along routes(i).
  subroutine decompose_i64(self, flow, routes, amounts, stat, errmsg)
    class(nsx_network), intent(in) :: self
    integer(c_int64_t), intent(in), contiguous, target :: flow(:)
    type(nsx_route), allocatable, intent(out) :: routes(:)
    integer(c_int64_t), allocatable, intent(out), target :: amounts(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: first(:), last(:), length(:), arcs(:), forward(:)
    integer(c_int32_t), target :: count, steps
    integer :: refusal, route
    if (failed(raw_decompose_i64(handle_of(self), length_i64(flow), at_i64(flow), 0_c_int32_t, &
      c_null_ptr, c_null_ptr, c_null_ptr, c_null_ptr, c_loc(count), 0_c_int32_t, c_null_ptr, &
      c_null_ptr, c_loc(steps)), stat, errmsg)) return
    allocate(routes(count), amounts(count), first(count), last(count), length(count), &
      arcs(steps), forward(steps), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    if (failed(raw_decompose_i64(handle_of(self), length_i64(flow), at_i64(flow), count, &
      at_i32(first), at_i32(last), at_i64(amounts), at_i32(length), c_null_ptr, steps, &
      at_i32(arcs), at_i32(forward), c_null_ptr), stat, errmsg)) return
    steps = 0
    do route = 1, count
      allocate(routes(route)%arcs(length(route)), routes(route)%forward(length(route)), &
        stat=refusal)
      if (no_memory(refusal, stat, errmsg)) return
      routes(route)%first = first(route)
      routes(route)%last = last(route)
      routes(route)%arcs(:) = arcs(steps + 1:steps + length(route))
      routes(route)%forward(:) = forward(steps + 1:steps + length(route)) /= 0
      steps = steps + length(route)
    end do
  end subroutine

  subroutine shortest_paths_f32(start, end, length, origin, distance, pred, cycle, outcome, &
    stat, errmsg)
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    real(c_float), intent(in), contiguous, target :: length(:)
    integer(c_int32_t), intent(in) :: origin
    real(c_float), intent(out), contiguous, target :: distance(:)
    integer(c_int32_t), intent(out), optional, contiguous, target :: pred(:)
    integer(c_int32_t), allocatable, intent(out), optional :: cycle(:)
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: around(:)
    integer(c_int32_t), target :: count
    integer :: refusal
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_f32('length', length, length_i32(start), stat, errmsg)) return
    if (misfit_i32('pred', pred, length_f32(distance), stat, errmsg)) return
    allocate(around(size(distance)), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    count = 0
    call finish(raw_shortest_paths_f32(length_f32(distance), length_i32(start), at_i32(start), &
      at_i32(end), at_f32(length), origin, 1_c_int32_t, at_f32(distance), at_i32(pred), &
      at_i32(around), c_loc(count)), stat, errmsg, outcome)
    if (present(cycle)) cycle = around(:count)
  end subroutine

  recursive subroutine solve_shortest_paths_f32(self, origin, distance, pred, cycle, outcome, &
    progress, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: origin
    real(c_float), intent(out), contiguous, target :: distance(:)
    integer(c_int32_t), intent(out), optional, contiguous, target :: pred(:)
    integer(c_int32_t), allocatable, intent(out), optional :: cycle(:)
    integer, intent(out), optional :: outcome
    procedure(nsx_progress), optional :: progress
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: around(:)
    integer(c_int32_t), target :: count
    type(progress_holder), target :: holder
    integer(c_int32_t) :: status
    integer :: refusal
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('pred', pred, length_f32(distance), stat, errmsg)) return
    allocate(around(size(distance)), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    count = 0
    status = watch(self, holder, progress)
    if (status == NSX_OK) status = raw_solve_shortest_paths_f32(handle_of(self), origin, &
      length_f32(distance), at_f32(distance), at_i32(pred), at_i32(around), c_loc(count))
    call finish(status, stat, errmsg, outcome)
    call unwatch(self, holder)
    if (present(cycle)) cycle = around(:count)
  end subroutine

  ! amounts(i) flows along routes(i).
  subroutine decompose_f32(self, flow, routes, amounts, stat, errmsg)
    class(nsx_network), intent(in) :: self
    real(c_float), intent(in), contiguous, target :: flow(:)
    type(nsx_route), allocatable, intent(out) :: routes(:)
    real(c_float), allocatable, intent(out), target :: amounts(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: first(:), last(:), length(:), arcs(:), forward(:)
    integer(c_int32_t), target :: count, steps
    integer :: refusal, route
    if (failed(raw_decompose_f32(handle_of(self), length_f32(flow), at_f32(flow), 0_c_int32_t, &
      c_null_ptr, c_null_ptr, c_null_ptr, c_null_ptr, c_loc(count), 0_c_int32_t, c_null_ptr, &
      c_null_ptr, c_loc(steps)), stat, errmsg)) return
    allocate(routes(count), amounts(count), first(count), last(count), length(count), &
      arcs(steps), forward(steps), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    if (failed(raw_decompose_f32(handle_of(self), length_f32(flow), at_f32(flow), count, &
      at_i32(first), at_i32(last), at_f32(amounts), at_i32(length), c_null_ptr, steps, &
      at_i32(arcs), at_i32(forward), c_null_ptr), stat, errmsg)) return
    steps = 0
    do route = 1, count
      allocate(routes(route)%arcs(length(route)), routes(route)%forward(length(route)), &
        stat=refusal)
      if (no_memory(refusal, stat, errmsg)) return
      routes(route)%first = first(route)
      routes(route)%last = last(route)
      routes(route)%arcs(:) = arcs(steps + 1:steps + length(route))
      routes(route)%forward(:) = forward(steps + 1:steps + length(route)) /= 0
      steps = steps + length(route)
    end do
  end subroutine

  subroutine shortest_paths_f64(start, end, length, origin, distance, pred, cycle, outcome, &
    stat, errmsg)
    integer(c_int32_t), intent(in), contiguous, target :: start(:), end(:)
    real(c_double), intent(in), contiguous, target :: length(:)
    integer(c_int32_t), intent(in) :: origin
    real(c_double), intent(out), contiguous, target :: distance(:)
    integer(c_int32_t), intent(out), optional, contiguous, target :: pred(:)
    integer(c_int32_t), allocatable, intent(out), optional :: cycle(:)
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: around(:)
    integer(c_int32_t), target :: count
    integer :: refusal
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('end', end, length_i32(start), stat, errmsg)) return
    if (misfit_f64('length', length, length_i32(start), stat, errmsg)) return
    if (misfit_i32('pred', pred, length_f64(distance), stat, errmsg)) return
    allocate(around(size(distance)), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    count = 0
    call finish(raw_shortest_paths_f64(length_f64(distance), length_i32(start), at_i32(start), &
      at_i32(end), at_f64(length), origin, 1_c_int32_t, at_f64(distance), at_i32(pred), &
      at_i32(around), c_loc(count)), stat, errmsg, outcome)
    if (present(cycle)) cycle = around(:count)
  end subroutine

  recursive subroutine solve_shortest_paths_f64(self, origin, distance, pred, cycle, outcome, &
    progress, stat, errmsg)
    class(nsx_network), intent(inout) :: self
    integer(c_int32_t), intent(in) :: origin
    real(c_double), intent(out), contiguous, target :: distance(:)
    integer(c_int32_t), intent(out), optional, contiguous, target :: pred(:)
    integer(c_int32_t), allocatable, intent(out), optional :: cycle(:)
    integer, intent(out), optional :: outcome
    procedure(nsx_progress), optional :: progress
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: around(:)
    integer(c_int32_t), target :: count
    type(progress_holder), target :: holder
    integer(c_int32_t) :: status
    integer :: refusal
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_i32('pred', pred, length_f64(distance), stat, errmsg)) return
    allocate(around(size(distance)), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    count = 0
    status = watch(self, holder, progress)
    if (status == NSX_OK) status = raw_solve_shortest_paths_f64(handle_of(self), origin, &
      length_f64(distance), at_f64(distance), at_i32(pred), at_i32(around), c_loc(count))
    call finish(status, stat, errmsg, outcome)
    call unwatch(self, holder)
    if (present(cycle)) cycle = around(:count)
  end subroutine

  ! amounts(i) flows along routes(i).
  subroutine decompose_f64(self, flow, routes, amounts, stat, errmsg)
    class(nsx_network), intent(in) :: self
    real(c_double), intent(in), contiguous, target :: flow(:)
    type(nsx_route), allocatable, intent(out) :: routes(:)
    real(c_double), allocatable, intent(out), target :: amounts(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable, target :: first(:), last(:), length(:), arcs(:), forward(:)
    integer(c_int32_t), target :: count, steps
    integer :: refusal, route
    if (failed(raw_decompose_f64(handle_of(self), length_f64(flow), at_f64(flow), 0_c_int32_t, &
      c_null_ptr, c_null_ptr, c_null_ptr, c_null_ptr, c_loc(count), 0_c_int32_t, c_null_ptr, &
      c_null_ptr, c_loc(steps)), stat, errmsg)) return
    allocate(routes(count), amounts(count), first(count), last(count), length(count), &
      arcs(steps), forward(steps), stat=refusal)
    if (no_memory(refusal, stat, errmsg)) return
    if (failed(raw_decompose_f64(handle_of(self), length_f64(flow), at_f64(flow), count, &
      at_i32(first), at_i32(last), at_f64(amounts), at_i32(length), c_null_ptr, steps, &
      at_i32(arcs), at_i32(forward), c_null_ptr), stat, errmsg)) return
    steps = 0
    do route = 1, count
      allocate(routes(route)%arcs(length(route)), routes(route)%forward(length(route)), &
        stat=refusal)
      if (no_memory(refusal, stat, errmsg)) return
      routes(route)%first = first(route)
      routes(route)%last = last(route)
      routes(route)%arcs(:) = arcs(steps + 1:steps + length(route))
      routes(route)%forward(:) = forward(steps + 1:steps + length(route)) /= 0
      steps = steps + length(route)
    end do
  end subroutine

  ! SMALL LINEAR PROGRAMS

  logical function misfit_program(cost, matrix, row_lower, row_upper, column_lower, column_upper, &
    stat, errmsg) result(misfit)
    real(c_double), intent(in) :: cost(:), matrix(:, :)
    real(c_double), intent(in), optional :: row_lower(:), row_upper(:)
    real(c_double), intent(in), optional :: column_lower(:), column_upper(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    misfit = .true.
    if (misfit_f64('cost', cost, size(matrix, 2, c_int32_t), stat, errmsg)) return
    if (misfit_f64('row_lower', row_lower, size(matrix, 1, c_int32_t), stat, errmsg)) return
    if (misfit_f64('row_upper', row_upper, size(matrix, 1, c_int32_t), stat, errmsg)) return
    if (misfit_f64('column_lower', column_lower, length_f64(cost), stat, errmsg)) return
    misfit = misfit_f64('column_upper', column_upper, length_f64(cost), stat, errmsg)
  end function

  recursive subroutine nsx_lp_solve(cost, matrix, row_lower, row_upper, column_lower, &
    column_upper, sense, values, duals, ray, objective, outcome, stat, errmsg, pivot_limit, &
    work_limit, time_limit, progress)
    real(c_double), intent(in), contiguous, target :: cost(:), matrix(:, :)
    real(c_double), intent(in), optional, contiguous, target :: row_lower(:), row_upper(:)
    real(c_double), intent(in), optional, contiguous, target :: column_lower(:), column_upper(:)
    integer(c_int32_t), intent(in), optional :: sense
    real(c_double), intent(out), optional, contiguous, target :: values(:), duals(:), ray(:)
    real(c_double), intent(out), optional, target :: objective
    integer, intent(out), optional :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int64_t), intent(in), optional :: pivot_limit, work_limit
    real(c_double), intent(in), optional :: time_limit
    procedure(nsx_progress), optional :: progress
    type(progress_holder), target :: holder
    type(c_funptr) :: callback
    integer(c_int64_t) :: pivots, work
    real(c_double) :: seconds
    integer(c_int32_t) :: status
    pivots = -1
    work = -1
    seconds = -1
    callback = c_null_funptr
    if (present(pivot_limit)) pivots = pivot_limit
    if (present(work_limit)) work = work_limit
    if (present(time_limit)) seconds = time_limit
    if (present(progress)) holder%progress => progress
    if (present(progress)) callback = c_funloc(relay)
    if (present(outcome)) outcome = NSX_ERROR_ARGUMENT
    if (misfit_program(cost, matrix, row_lower, row_upper, column_lower, column_upper, &
      stat, errmsg)) return
    if (misfit_f64('values', values, length_f64(cost), stat, errmsg)) return
    if (misfit_f64('duals', duals, size(matrix, 1, c_int32_t), stat, errmsg)) return
    if (misfit_f64('ray', ray, length_f64(cost), stat, errmsg)) return
    if (pivots < 0 .and. work < 0 .and. seconds < 0 .and. .not. present(progress)) then
      status = raw_lp_solve(size(matrix, 1, c_int32_t), length_f64(cost), at_f64(cost), &
        at_matrix_f64(matrix), NSX_COLUMN_MAJOR, at_f64(row_lower), at_f64(row_upper), &
        at_f64(column_lower), at_f64(column_upper), given_or(sense, NSX_SENSE_MINIMIZE), &
        at_f64(values), at_f64(duals), at_f64(ray), at_one_f64(objective))
    else
      status = raw_lp_solve_within(size(matrix, 1, c_int32_t), length_f64(cost), at_f64(cost), &
        at_matrix_f64(matrix), NSX_COLUMN_MAJOR, at_f64(row_lower), at_f64(row_upper), &
        at_f64(column_lower), at_f64(column_upper), given_or(sense, NSX_SENSE_MINIMIZE), &
        pivots, work, seconds, callback, c_loc(holder), &
        at_f64(values), at_f64(duals), at_f64(ray), at_one_f64(objective))
    end if
    call finish(status, stat, errmsg, outcome)
  end subroutine

  subroutine nsx_lp_write_mps(path, cost, matrix, row_lower, row_upper, column_lower, &
    column_upper, sense, stat, errmsg)
    character(*), intent(in) :: path
    real(c_double), intent(in), contiguous, target :: cost(:), matrix(:, :)
    real(c_double), intent(in), optional, contiguous, target :: row_lower(:), row_upper(:)
    real(c_double), intent(in), optional, contiguous, target :: column_lower(:), column_upper(:)
    integer(c_int32_t), intent(in), optional :: sense
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable, target :: c_path(:)
    if (misfit_program(cost, matrix, row_lower, row_upper, column_lower, column_upper, &
      stat, errmsg)) return
    call finish(raw_lp_write_mps(size(matrix, 1, c_int32_t), length_f64(cost), at_f64(cost), &
      at_matrix_f64(matrix), NSX_COLUMN_MAJOR, at_f64(row_lower), at_f64(row_upper), &
      at_f64(column_lower), at_f64(column_upper), given_or(sense, NSX_SENSE_MINIMIZE), &
      to_c(path, c_path)), stat, errmsg)
  end subroutine

end module
