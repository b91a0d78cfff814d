<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-petals-run">
    <comment>Saved run of Petals</comment>
    <sub-class-of type="application/json"/>
    <icon name="petals"/>
    <glob pattern="*.petals"/>
  </mime-type>
  <mime-type type="text/x-vrplib">
    <comment>Vehicle routing instance</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.vrp"/>
    <glob pattern="*.vrpspd"/>
    <glob pattern="*.vrptw"/>
    <glob pattern="*.tsp"/>
    <glob pattern="*.atsp"/>
  </mime-type>
</mime-info>
