# A user's project. install.sh builds it against an installed prefix, and `make test-cmake` with
# NETSIMPLEX_SOURCE, against the sources.
cmake_minimum_required(VERSION 3.19)
project(user C CXX Fortran)
# The targets must raise this where the C++ header needs it.
set(CMAKE_CXX_STANDARD 11)

if(NETSIMPLEX_SOURCE)
  include(FetchContent)
  FetchContent_Declare(netsimplex SOURCE_DIR "${NETSIMPLEX_SOURCE}")
  FetchContent_MakeAvailable(netsimplex)
else()
  foreach(unmet 99 0.0.1...0.0.9 0.0.1...<${VERSION} 98...99)
    find_package(netsimplex ${unmet} QUIET)
    if(netsimplex_FOUND)
      message(FATAL_ERROR "${VERSION} was taken for ${unmet}")
    endif()
  endforeach()
  foreach(met 0.1 0.0.1...${VERSION} 0.1...<99)
    find_package(netsimplex ${met} REQUIRED)
  endforeach()
endif()

add_executable(with_shared ${EXAMPLES}/five_arrays.cpp)
target_link_libraries(with_shared netsimplex::netsimplex)

add_executable(with_static ${EXAMPLES}/five_arrays.c)
target_link_libraries(with_static netsimplex::static)

add_executable(with_fortran ${EXAMPLES}/five_arrays.f90 ${netsimplex_INCLUDE_DIR}/netsimplex.f90)
target_link_libraries(with_fortran netsimplex::netsimplex)

file(CONFIGURE OUTPUT older.cpp CONTENT [[
#include <cplex.h>
static_assert(__cplusplus == 201103L, "netsimplex::c must leave the standard alone");
int main() { return nsx_version_number() != NSX_VERSION_NUMBER; }
]])
add_executable(with_stand_in ${CMAKE_CURRENT_BINARY_DIR}/older.cpp)
target_include_directories(with_stand_in BEFORE PRIVATE ${netsimplex_COMPAT_DIR}/cplex)
target_link_libraries(with_stand_in netsimplex::c)
