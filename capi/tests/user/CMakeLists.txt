# A user's project, which ci/c.sh builds for the host and for Cortex-M4.
cmake_minimum_required(VERSION 3.13)
project(user C)
find_package(polychain 0.1 CONFIG REQUIRED)
add_executable(user user.c)
target_link_libraries(user PRIVATE polychain::c m)
