<instance format="XCSP3" type="CSP">
<variables note="codes: 100 is red, 101 is &quot;sky blue&quot;">
<array id="x" size="[3]"><domain id="d" for="x[0]"> 0..2 </domain><domain for="others" as="d"/></array>
<var id="b"> 0 1 </var><var id="c"> 10<!-- red -->0 101 </var>
</variables>
<constraints>
<block hreifiedFrom="b"><circuit reifiedBy="b"> x[] </circuit><intension> eq(c,100) </intension></block>
<regular hreifiedTo="b"><list> x[] </list><transitions> (a,≠0,a)(a,∁{1,2},e) </transitions>
<start> a </start><final> e </final></regular>
</constraints>
</instance>
