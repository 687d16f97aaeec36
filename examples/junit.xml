<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="shop">
    <testcase classname="cart.Checkout" name="pays_by_card" time="14.2"/>
    <testcase classname="cart.Checkout" name="pays_by_invoice" time="9.85"/>
    <testcase classname="cart.Basket" name="adds_an_item" time="0.4"/>
    <testcase classname="stock.Import" name="reads_the_catalogue" time="21.3"/>
    <testcase classname="stock.Search" name="finds_by_name" time="3.05"/>
  </testsuite>
</testsuites>
