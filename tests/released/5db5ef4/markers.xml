<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<MeVis-XML-Data-v1.0>
  <XMarkerList BaseType="XMarkerList" Version="1">
    <_ListBase Version="0">
      <hasPersistance>1</hasPersistance>
      <currentIndex>1</currentIndex>
    </_ListBase>
    <ListSize>2</ListSize>
    <ListItems>
      <Item Version="0">
        <_BaseItem Version="0">
          <id>5</id>
          <name>=Nasion, links (ü)</name>
        </_BaseItem>
        <pos>1.1 -2 3 0 4 0</pos>
        <vec>0 0.5 1</vec>
        <type>2</type>
      </Item>
      <Item Version="0">
        <_BaseItem Version="0">
          <id>3</id>
          <name>tip</name>
        </_BaseItem>
        <pos>1000000 0.3333333333333333 -7 1 0 2</pos>
        <vec>1 0 0</vec>
      </Item>
    </ListItems>
  </XMarkerList>
</MeVis-XML-Data-v1.0>
