# The further arguments are the files that Highway compiles once for each instruction set.
function(farwave_use_vectors target)
  set_source_files_properties(${ARGN} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_link_libraries(${target} PRIVATE hwy::hwy)
  # SSSE3, and whatever is newer than plain AVX-512, add compile time and no speed.
  target_compile_definitions(${target} PRIVATE "HWY_DISABLED_TARGETS=(HWY_SSSE3|(HWY_AVX3-1))")
  if(NOT MSVC)
    # Nothing here reads errno or the floating-point flags, and keeping them blocks vectorisation.
    target_compile_options(${target} PRIVATE -fno-math-errno -fno-trapping-math)
    # A loop's first rounds must round as its later ones do, or results would depend on the tiling.
    target_compile_options(${target} PRIVATE -ffp-contract=off)
  endif()
endfunction()

farwave_layer(solver calm.cpp plan.cpp solver.cpp tank.cpp
  core/band.cpp core/dampers.cpp core/edge_rules.cpp core/leapfrog.cpp core/moving_forcing.cpp
  core/pulses.cpp core/sources.cpp core/spread.cpp core/sweep.cpp
  core/wall_loads.cpp core/wall_samples.cpp core/wall_values.cpp core/wavefront.cpp
  core/yielding_modes.cpp
  exterior/coupling.cpp exterior/exterior.cpp exterior/galerkin.cpp exterior/harmonics.cpp
  exterior/faint_media.cpp exterior/incident_feed.cpp exterior/kernels.cpp
  grid/crew.cpp grid/instruction_set.cpp grid/parallel.cpp grid/plane.cpp
  mesh/box_index.cpp mesh/cut.cpp mesh/discretisation.cpp mesh/element.cpp
  mesh/joints.cpp mesh/local_system.cpp mesh/materials.cpp mesh/mesh.cpp mesh/moments.cpp
  mesh/outline.cpp mesh/patch.cpp mesh/projected_element.cpp mesh/reader.cpp mesh/rooms.cpp
  mesh/singular_boxes.cpp mesh/solids.cpp mesh/spin.cpp mesh/trace.cpp mesh/walls.cpp mesh/zones.cpp
  planning/boundary_search.cpp planning/boundary_survey.cpp planning/boundary_trace.cpp
  planning/core_layout.cpp planning/cost.cpp planning/enclosing_circle.cpp planning/field_survey.cpp
  planning/formula_bounds.cpp planning/jet.cpp planning/machine.cpp planning/mirror.cpp
  planning/survey.cpp
  planning/texture.cpp planning/warnings.cpp
  published/chart_grid.cpp published/chart_solver.cpp published/dirichlet.cpp published/forcing.cpp
  published/initial_data.cpp published/interpolation.cpp published/planning.cpp
  published/sampler.cpp published/signed_distance.cpp published/stencil.cpp
  source/emitter.cpp source/incident.cpp
  steady/extrapolation.cpp steady/settle.cpp steady/settled_wave.cpp
  wake/bessel.cpp wake/reduced_scene.cpp wake/transforms.cpp wake/wake.cpp)
target_link_libraries(farwave_solver PUBLIC farwave_kelvin farwave_scene
                                            $<BUILD_INTERFACE:Boost::headers>
                                     PRIVATE fmt::fmt TBB::tbb PkgConfig::polyclipping
                                             $<BUILD_INTERFACE:Eigen3::Eigen>)
farwave_use_vectors(farwave_solver core/sweep.cpp exterior/kernels.cpp published/dirichlet.cpp
                    published/forcing.cpp published/interpolation.cpp published/stencil.cpp)
