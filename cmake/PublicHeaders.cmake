# The headers that are installed, by their paths below mldense/. All others are internal.

# Programs include these.
set(mldense_public_headers
    io/read_network.hpp solver/problem.hpp solver/column_generation.hpp single_set/single_set.hpp
    generators/null_models.hpp generators/planted_network.hpp generators/random_layers.hpp)

# These are installed only because those include them.
set(mldense_supporting_headers
    densest/densest_subgraph.hpp generators/modes.hpp graph/edge.hpp graph/multilayer_graph.hpp
    io/assembly/loaded_network.hpp
    io/edges/tally.hpp io/read_options.hpp single_set/constraints.hpp solver/objective.hpp solver/solution.hpp
    support/clock.hpp support/error.hpp support/parallel.hpp support/random.hpp)

foreach(header ${mldense_public_headers} ${mldense_supporting_headers})
  set(root lib)
  if(header MATCHES "^generators/")
    set(root generators)
  endif()
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${root}/mldense/${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/mldense/${folder})
endforeach()
