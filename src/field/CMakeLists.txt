farwave_layer(field chart_record.cpp cross_section.cpp far_field.cpp far_spectrum.cpp second_plan.cpp settled_packer.cpp
              settled_sampler.cpp steady.cpp probe.cpp published_packer.cpp published_record.cpp
              published_samples.cpp recording.cpp sampling.cpp tank_packer.cpp tank_sampler.cpp
              texel_rows.cpp volume.cpp volume_builder.cpp volume_overview.cpp volume_walls.cpp
              tolerance.cpp wake_packer.cpp wake_sampler.cpp yardstick.cpp)
target_link_libraries(farwave_field PUBLIC farwave_solver PRIVATE fmt::fmt)
farwave_use_vectors(farwave_field published_packer.cpp texel_rows.cpp)
