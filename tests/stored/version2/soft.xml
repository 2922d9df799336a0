<instance format="XCSP3" type="COP">
  <variables note="codes: 1000 is early, 1001 is off">
    <var id="shift_ann_1" note="shift[ann][1]"> 1000 1001 </var>
    <var id="shift_ann_2" note="shift[ann][2]"> 1000 1001 </var>
    <var id="shift_Bo_Li_1" note="shift[&quot;Bo Li&quot;][1]"> 1000 1001 </var>
    <var id="shift_Bo_Li_2" note="shift[&quot;Bo Li&quot;][2]"> 1000 1001 </var>
    <var id="weight"> 0..1 </var>
    <var id="multiply"> 0..1 </var>
    <var id="column"> 0..1 </var>
    <array id="helper" size="[3]"> 0..1 </array>
  </variables>
  <constraints>
    <intension note="cover[1]"> ne(shift_ann_1,shift_Bo_Li_1) </intension>
    <intension note="cover[2]"> ne(shift_ann_2,shift_Bo_Li_2) </intension>
    <sum>
      <list> weight multiply column </list>
      <condition> (eq,1) </condition>
    </sum>
    <intension> eq(helper[0],not(eq(shift_ann_1,1001))) </intension>
    <intension> eq(helper[1],not(eq(shift_Bo_Li_1,1001))) </intension>
    <intension> eq(helper[2],not(eq(add(weight,multiply),2))) </intension>
  </constraints>
  <objectives>
    <minimize type="sum">
      <list> helper[0] helper[1] helper[2] </list>
      <coeffs> 25 150 100 </coeffs>
    </minimize>
  </objectives>
  <annotations>
    <output> shift_ann_1 shift_ann_2 shift_Bo_Li_1 shift_Bo_Li_2 weight multiply column </output>
  </annotations>
</instance>
