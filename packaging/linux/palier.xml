<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-palier">
    <comment>Palier project</comment>
    <comment xml:lang="fr">Projet Palier</comment>
    <sub-class-of type="text/plain"/>
    <icon name="palier"/>
    <glob pattern="*.palier"/>
  </mime-type>
</mime-info>
