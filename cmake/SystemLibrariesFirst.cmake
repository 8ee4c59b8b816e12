# CMake prefers the libraries beside each folder on the PATH, such as conda's, although they may need a newer C++ library
# than the compiler's. Here they come last, so they serve only where the system has none. CMAKE_PREFIX_PATH still comes first.
set(CMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH OFF)
cmake_path(CONVERT "$ENV{PATH}" TO_CMAKE_PATH_LIST folders NORMALIZE)
list(FILTER folders INCLUDE REGEX "/bin/?$")
list(TRANSFORM folders REPLACE "/bin/?$" "/")
list(APPEND CMAKE_SYSTEM_PREFIX_PATH ${folders})
# What is installed must still find any library from outside the system's folders.
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
