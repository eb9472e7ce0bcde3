cmake_minimum_required(VERSION 3.20)
project(repairs LANGUAGES CXX)

find_package(minlat 0.1 REQUIRED)
add_executable(repairs repairs.cpp)
target_link_libraries(repairs PRIVATE minlat::minlat)
