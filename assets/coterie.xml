<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-coterie">
    <comment>Coterie analysis</comment>
    <icon name="coterie"/>
    <glob pattern="*.coterie"/>
  </mime-type>
</mime-info>
