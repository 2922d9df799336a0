<instance format="XCSP3" type="CSP">
  <variables note="sky_blue is &quot;sky blue&quot;">
    <var id="for"> 0..1 </var>
    <var id="let"> 0..1 </var>
    <var id="soft"> 0..1 </var>
    <var id="closed"> 0..1 </var>
    <var id="a_b" note="a[b]" type="symbolic"> red sky_blue 3 </var>
    <var id="two_words" note="two words" type="symbolic"> red sky_blue 3 </var>
    <var id="gr_e_1_2" note="größe[-1][2]" type="symbolic"> red sky_blue 3 </var>
    <var id="v"> 0..1 </var>
    <var id="prob"> 0..1 </var>
    <var id="up_h1" note="up[h1]"> 0..1 </var>
    <var id="grid"> 0..1 </var>
    <var id="y_3" note="y=3"> 0..1 </var>
    <array id="helper" size="[4]" type="symbolic">
      <domain for="helper[0]"> red 3 </domain>
      <domain for="helper[1] helper[3]"> 0..1 </domain>
      <domain for="helper[2]"> 0..2 </domain>
    </array>
    <var id="rows"> 0..2 </var>
  </variables>
  <constraints>
    <extension note="prob">
      <list> for let </list>
      <supports> (0,*)(1,1) </supports>
    </extension>
    <intension note="c[x]"> ne(a_b,two_words) </intension>
    <extension>
      <list> v helper[0] </list>
      <supports> (0,red)(1,3) </supports>
    </extension>
    <intension note="c[x]"> eq(helper[0],gr_e_1_2) </intension>
    <extension>
      <list> v helper[1] </list>
      <supports> (0,0)(1,1) </supports>
    </extension>
    <intension> eq(helper[2],add(closed,helper[1])) </intension>
    <element>
      <list> for let soft </list>
      <index> helper[2] </index>
      <value> helper[3] </value>
    </element>
    <intension> or(eq(helper[3],add(eq(for,1),eq(let,1))),eq(div(soft,closed),1)) </intension>
    <lex>
      <list> for let </list>
      <list> soft closed </list>
      <operator> le </operator>
    </lex>
    <intension> imp(and(ne(prob,0),ne(y_3,0)),ne(grid,0)) </intension>
    <intension> eq(rows,add(soft,closed)) </intension>
  </constraints>
  <annotations>
    <output> for a_b rows v grid up_h1 </output>
  </annotations>
</instance>
