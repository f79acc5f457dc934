# A user's project, which install.sh builds against an installed prefix.
cmake_minimum_required(VERSION 3.13)
project(user C)
find_package(netsimplex 0.1 REQUIRED)

add_executable(with_shared five_arrays.c)
target_link_libraries(with_shared netsimplex::netsimplex)

add_executable(with_static five_arrays.c)
target_link_libraries(with_static netsimplex::static)
