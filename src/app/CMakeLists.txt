# What the application does, apart from how it looks. None of it needs a display.
farwave_layer(
  studio
  editor/as_shown.cpp editor/document.cpp editor/editor.cpp editor/figures.cpp editor/fronts.cpp
  editor/gauges.cpp editor/handles.cpp editor/item_names.cpp editor/material.cpp editor/motion.cpp
  editor/fringes.cpp editor/part_edits.cpp editor/revolution.cpp
  editor/selection.cpp editor/snapping.cpp editor/tools.cpp editor/transform.cpp editor/tuning.cpp
  editor/typed_number.cpp
  session/actions.cpp session/background_job.cpp session/commands.cpp session/exporter.cpp
  session/file_actions.cpp session/line_wave.cpp session/live_solve.cpp session/measurements.cpp
  session/lag.cpp session/listening.cpp session/notices.cpp
  session/pointer_reading.cpp session/safekeeping.cpp session/screen_meter.cpp
  session/screen_profile.cpp session/solve_on_show.cpp session/spectrum.cpp
  session/studio.cpp session/transport.cpp session/view_check.cpp session/viewer.cpp
  session/viewpoint.cpp
  storage/file_lock.cpp storage/folder_listing.cpp storage/recovery.cpp storage/settings.cpp)
target_link_libraries(farwave_studio PUBLIC farwave_export farwave_gallery farwave_import
                                     PRIVATE fmt::fmt Eigen3::Eigen)

farwave_layer(
  app
  frame_trace.cpp main_view.cpp window.cpp
  panels/color_bar.cpp panels/command_controls.cpp panels/cone_panel.cpp panels/details_tab.cpp
  panels/far_field_view.cpp panels/gauge_overlay.cpp panels/header.cpp panels/inspector.cpp
  panels/item_forms.cpp panels/item_looks.cpp panels/measure_tab.cpp panels/medium_form.cpp
  panels/motion_form.cpp panels/notices.cpp panels/part_forms.cpp panels/presenter_bar.cpp panels/source_forms.cpp
  panels/timeline.cpp panels/tool_bar.cpp panels/tuning_form.cpp panels/view_tab.cpp
  panels/wave_area.cpp panels/wave_chips.cpp panels/wave_overlay.cpp panels/wave_view.cpp
  platform/desktop.cpp platform/gui.cpp platform/input_queue.cpp platform/speaker.cpp
  sheets/export_sheet.cpp sheets/file_sheet.cpp sheets/gallery_sheet.cpp sheets/help_sheet.cpp
  sheets/how_it_works_sheet.cpp sheets/prompt_sheets.cpp
  widgets/controls.cpp widgets/fields.cpp widgets/icons.cpp widgets/number_drag.cpp
  widgets/plots.cpp widgets/surfaces.cpp widgets/text.cpp widgets/theme.cpp)
target_include_directories(farwave_app SYSTEM PRIVATE ${sdl_INCLUDE_DIRS})
target_link_libraries(farwave_app PUBLIC farwave_studio PRIVATE farwave_imgui fmt::fmt)
