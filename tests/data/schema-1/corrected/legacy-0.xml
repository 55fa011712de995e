<?xml version="1.0" encoding="UTF-8"?>
<teds schema="1" standard="IEEE P1451.4 v0.9" udid="I0" user_text="">
 <basic manufacturer_id="23" manufacturer="PCB Piezotronics, Inc." model="352" version_letter="C" version_number="33" serial="5150"/>
 <template manufacturer_id="0" id="0" title="Accelerometer (v0.9)">
  <field tag="CalDate" value="2002-02-09" raw="1500" access="CAL" unverified="true"/>
  <field tag="Sens@Ref" value="0.00994385694784991" unit="V/(m/s²)" raw="23000" access="CAL" unverified="true"/>
  <field tag="Reffreq" value="156.265065232662" unit="Hz" raw="93" access="CAL" unverified="true"/>
  <field tag="TF_HP_S" value="0.0271556852065173" unit="Hz" raw="500" access="CAL" unverified="true"/>
  <field tag="Sign" value="Positive" raw="0" access="CAL" unverified="true"/>
  <field tag="Direction" value="z" raw="2" access="CAL" unverified="true"/>
  <field tag="MeasID" value="5" raw="5" access="USR" unverified="true"/>
 </template>
 <storage form="ds2430a" size="40" open_register="true" tail="110:"/>
 <warning>this is a legacy v0.9 TEDS: its calibration values are unverified</warning>
</teds>
