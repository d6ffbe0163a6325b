cmake_minimum_required(VERSION 3.24)
project(echo LANGUAGES CXX)

find_package(farwave 1 REQUIRED)
add_executable(echo echo.cpp)
target_link_libraries(echo PRIVATE farwave::farwave)
