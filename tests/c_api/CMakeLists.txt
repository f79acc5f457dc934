# A user's project, which install.sh builds against an installed prefix.
cmake_minimum_required(VERSION 3.13)
project(user C CXX Fortran)
set(CMAKE_CXX_STANDARD 17)
find_package(netsimplex 0.1 REQUIRED)

add_executable(with_shared five_arrays.cpp)
target_link_libraries(with_shared netsimplex::netsimplex)

add_executable(with_static five_arrays.c)
target_link_libraries(with_static netsimplex::static)

add_executable(with_fortran five_arrays.f90 ${netsimplex_INCLUDE_DIR}/netsimplex.f90)
target_link_libraries(with_fortran netsimplex::netsimplex)
